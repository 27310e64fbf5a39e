import { consume, type Flow, finish } from "@fsonl/convert/internal";
import { inFile } from "../problem.js";
import { interruptibly } from "../../../../apps/cli/src/interrupts.js";
import { pour } from "../files/pour.js";
import { FileSpool } from "../files/spool.js";
import { Target } from "../files/target.js";
import type { Terminal } from "../../../../apps/cli/src/terminal.js";

/**
 * Writes a flow. `isSlow` says that it may compute for long between two chunks, when no signal
 * handler could run.
 */
export type Output = (chunks: Flow<Uint8Array>, isSlow?: boolean) => Promise<void>;

/** Standard output, or a file that appears only when it is complete. Open it before the input. */
export function openOutput(path: string | undefined, terminal: Terminal): Output {
  if (path === undefined || path === "-") {
    return (chunks) =>
      finish(pour(chunks, (chunk) => inFile("<stdout>", () => terminal.stdout(chunk))));
  }
  const target = new Target(path);
  if (!target.isStaged) return (chunks) => finish(target.write(chunks));
  const write = (chunks: Flow<Uint8Array>) =>
    interruptibly((signal) => finish(target.write(chunks), signal));
  return async (chunks, isSlow) => {
    target.checkAccess();
    if (!isSlow) return write(chunks);
    // A file without a name needs no cleaning up, and so no handler.
    const spool = new FileSpool(target.folder);
    try {
      await finish(consume(chunks, (chunk) => spool.append(chunk)));
      await write(spool.read());
    } finally {
      spool.close();
    }
  };
}
