import { closeSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { Flow, Replay, Task } from "@fsonl/engine/internal";
import { FileError, inFile } from "../errors.js";
import { type Host, withCleanup } from "../host.js";
import { packIfNamed } from "./compression.js";
import { yieldToEventLoop } from "./event-loop.js";
import { descriptorOf, followLinks, isDescriptor } from "./links.js";
import { checkWritable, statOf } from "./paths.js";
import { FileSpool } from "./spool.js";
import { hasChanged, StagedFile } from "./staged-file.js";
import { writeWhileOpen } from "./write-all.js";

/**
 * Writes a flow. `isSlow` says that it may compute for long between two chunks, when no signal
 * handler could run.
 */
export type Output = (chunks: Flow<Uint8Array>, isSlow?: boolean) => Promise<void>;

/** Standard output, a device or a pipe, or else a file that appears only when it is complete. Open it before the input. */
export function openOutput(path: string, host: Host, onNotice?: (notice: string) => void): Output {
  const { stdout, signal } = host;
  if (path === "-" && stdout)
    return (chunks) => Task.run(pipeTo("<stdout>", chunks, stdout), signal);
  const existing = statOf(path);
  const place = inFile(path, () => followLinks(path));
  if (isDescriptor(place) || existing?.isFile() === false)
    return (chunks) => Task.run(writeDirectly(path, chunks), signal);

  function* replace(chunks: Flow<Uint8Array>): Task<void> {
    const file = StagedFile.create(place, existing);
    try {
      yield* Flow.consume(packIfNamed(path, chunks), (chunk) => file.write(chunk));
      // The old content may be the only copy, so the new has to be on disk before it goes.
      yield file.seal(existing !== undefined);
      // This is the last chance for an abort, which leaves the target as it was.
      yield yieldToEventLoop();
      // When the target is also the input, what was appended to it meanwhile would be lost.
      if (existing && hasChanged(path, existing)) {
        const reason = "the file changed meanwhile, and was left as it is";
        throw new FileError(reason, "try again when nothing writes to it", path);
      }
      file.commit(true);
      if (file.notice) onNotice?.(file.notice);
    } finally {
      file.discard();
    }
  }

  return async (chunks, isSlow) => {
    // Renaming would get round the file's own permissions.
    if (existing) checkWritable(path);
    checkWritable(dirname(place), path);
    const spool = new Replay(chunks, { createSpool: () => new FileSpool(dirname(place)) });
    try {
      // Spool the slow part first. The spool needs no cleaning up, so a signal can end the process at once.
      if (isSlow && host.interruptibly) await Task.run(spool.fill());
      await withCleanup(host, (interrupt) => Task.run(replace(spool.read(false)), interrupt));
    } finally {
      spool.close();
    }
  };
}

function* writeDirectly(path: string, chunks: Flow<Uint8Array>): Task<void> {
  const inherited = descriptorOf(path);
  const fd = inherited ?? inFile(path, () => openSync(path, "a"));
  try {
    yield* pipeTo(path, packIfNamed(path, chunks), (chunk) => writeWhileOpen(fd, chunk));
  } finally {
    if (inherited === undefined) closeSync(fd);
  }
}

/**
 * Passes chunks to `write` until it returns false, as when `head` has closed the pipe. The flow then
 * runs one more step, so that an error it has already found is still thrown.
 */
function* pipeTo(
  name: string,
  chunks: Flow<Uint8Array>,
  write: (chunk: Uint8Array) => boolean,
): Task<void> {
  let isOpen = true;
  for (const chunk of chunks) {
    if (!isOpen && (Flow.isPause(chunk) || chunk.length > 0)) return;
    if (Flow.isPause(chunk)) yield chunk;
    else isOpen &&= inFile(name, () => write(chunk));
  }
}
