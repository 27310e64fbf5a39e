import { type Flow, Replay, runAsync } from "@fsonl/engine/internal";
import { inFile } from "../errors.js";
import { OutputFile } from "../files/output-file.js";
import { FileSpool } from "../files/spool.js";
import { pipeTo } from "../files/write-all.js";
import type { Host } from "../host.js";
import { withCleanup } from "../host.js";

/**
 * Writes a flow. `isSlow` says that it may compute for long between two chunks, when no signal
 * handler could run.
 */
export type Output = (chunks: Flow<Uint8Array>, isSlow?: boolean) => Promise<void>;

/** Standard output, or a file that appears only when it is complete. Open it before the input. */
export function openOutput(path: string, host: Host, onNotice?: (notice: string) => void): Output {
  const { stdout, signal } = host;
  if (path === "-" && stdout) {
    return (chunks) =>
      runAsync(
        pipeTo(chunks, (chunk) => inFile("<stdout>", () => stdout(chunk))),
        signal,
      );
  }
  const target = new OutputFile(path);
  if (!target.isStaged) return (chunks) => runAsync(target.write(chunks), signal);
  const write = async (chunks: Flow<Uint8Array>) => {
    await withCleanup(host, (interrupt) => runAsync(target.write(chunks), interrupt));
    if (target.notice) onNotice?.(target.notice);
  };
  return async (chunks, isSlow) => {
    target.checkAccess();
    if (!isSlow || !host.interruptibly) return write(chunks);
    // Spool the slow part first. The spool needs no cleaning up, so a signal can end the process at once.
    const spool = new Replay(chunks, { createSpool: () => new FileSpool(target.folder) });
    try {
      await runAsync(spool.fill());
      await write(spool.read(false));
    } finally {
      spool.close();
    }
  };
}
