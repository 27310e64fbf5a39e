import { closeSync, openSync, unlinkSync } from "node:fs";
import type { Flow } from "@fsonl/engine/internal";
import { inFile } from "../errors.js";
import { type OnRead, withYields } from "./event-loop.js";
import { readRange } from "./feeds.js";
import { within } from "./links.js";
import { temporaryName } from "./temporaries.js";
import { writeAll } from "./write-all.js";

/** Less than this never touches the disk. */
const MEMORY_LIMIT = 4 * 2 ** 20;

/** A spool in a private file that has no name, so that it vanishes however the process ends. */
export class FileSpool {
  private chunks: Uint8Array[] = [];
  size = 0;
  private fd: number | undefined;

  constructor(private readonly folder?: string) {}

  append(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size <= MEMORY_LIMIT) {
      this.chunks.push(chunk.slice());
      return;
    }
    const folder = this.folder ?? process.getBuiltinModule("node:os").tmpdir();
    inFile(this.folder ?? `${folder} (the temporary folder, which TMPDIR sets)`, () => {
      if (this.fd === undefined) {
        const path = within(folder, temporaryName());
        this.fd = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      for (const pending of [...this.chunks, chunk]) writeAll(this.fd, pending);
    });
    this.chunks = [];
  }

  read(onRead?: OnRead): Flow<Uint8Array> {
    return withYields(this.fd === undefined ? this.chunks : readRange(this.fd, this.size), onRead);
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }
}
