import { closeSync, openSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import type { Flow, Spool } from "@fsonl/convert/internal";
import { inFile } from "../problem.js";
import { readRange } from "./feeds.js";
import { temporaryName } from "./temporaries.js";
import { takingTurns } from "./turns.js";
import { writeAll } from "./write-all.js";

/** Less than this never touches the disk. */
const MEMORY_LIMIT = 4 * 2 ** 20;

/** A spool in a private file that has no name, so that it vanishes however the process ends. */
export class FileSpool implements Spool {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private fd: number | undefined;
  /** The folder as errors name it. */
  private label = "";

  constructor(private readonly folder?: string) {}

  append(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size <= MEMORY_LIMIT) {
      this.chunks.push(chunk.slice());
      return;
    }
    this.fd ??= this.open();
    const { fd } = this;
    for (const pending of [...this.chunks, chunk]) inFile(this.label, () => writeAll(fd, pending));
    this.chunks = [];
  }

  read(): Flow<Uint8Array> {
    return this.fd === undefined ? this.chunks : takingTurns(readRange(this.fd, this.size));
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  private open(): number {
    const folder = this.folder ?? process.getBuiltinModule("node:os").tmpdir();
    this.label = this.folder ?? `${folder} (the temporary folder, which TMPDIR sets)`;
    const path = join(folder, temporaryName());
    return inFile(this.label, () => {
      const fd = openSync(path, "wx+", 0o600);
      unlinkSync(path);
      return fd;
    });
  }
}
