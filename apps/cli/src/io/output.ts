import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { consume, type Flow, finish } from "@fsonl/convert/internal";
import { blame, inFile, Refusal } from "../messages/problem.js";
import { gzipIfNamed } from "./gzip.js";
import { hasChanged, StagedFile } from "./staged-file.js";
import type { Terminal } from "./terminal.js";
import { writeAll } from "./write-all.js";

/** Writes a flow to standard output, or to a file that appears only when it is complete. */
export async function writeOutput(
  chunks: Flow<Uint8Array>,
  path: string | undefined,
  terminal: Terminal,
): Promise<void> {
  if (path === undefined || path === "-") {
    return finish(consume(chunks, (chunk) => inFile("<stdout>", () => terminal.stdout(chunk))));
  }
  const stored = gzipIfNamed(path, chunks);
  const existing = inFile(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing && !existing.isFile()) return writeToDevice(stored, path);
  const file = inFile(path, () => {
    // Renaming would get round the file's own permissions.
    if (existing) accessSync(path, constants.W_OK);
    return new StagedFile(followLinks(path), existing);
  });
  try {
    await finish(consume(stored, (chunk) => file.write(chunk)));
    // The old content may be the only copy, so the new has to be on disk before it goes.
    file.seal(existing !== undefined);
    // When the target is also the input, what was appended to it meanwhile would be lost.
    if (existing && hasChanged(path, existing)) {
      throw blame(
        path,
        new Refusal(
          "the file changed meanwhile, and was left as it is",
          "try again when nothing writes to it",
        ),
      );
    }
    file.commit(true);
  } finally {
    file.discard();
  }
}

async function writeToDevice(chunks: Flow<Uint8Array>, path: string): Promise<void> {
  const fd = inFile(path, () => openSync(path, "w"));
  try {
    await finish(consume(chunks, (chunk) => inFile(path, () => writeAll(fd, chunk))));
  } finally {
    closeSync(fd);
  }
}

/** Where a symbolic link leads, even if nothing is there yet. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}
