import { closeSync, openSync, statfsSync, unlinkSync } from "node:fs";
import type { Flow } from "@fsonl/engine/internal";
import { inFile } from "../problem.js";
import { readRange } from "./feeds.js";
import { within } from "./links.js";
import { temporaryName } from "./temporaries.js";
import { takingTurns } from "./turns.js";
import { writeAll } from "./write-all.js";

/** Less than this never touches the disk. */
const MEMORY_LIMIT = 4 * 2 ** 20;

/** A spool in a private file that has no name, so that it vanishes however the process ends. */
export class FileSpool {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private fd: number | undefined;
  /** The folder as errors name it. */
  private label = "";

  /** `room` is the most that it takes. */
  constructor(
    private readonly folder?: string,
    private readonly room = Number.POSITIVE_INFINITY,
  ) {}

  append(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size > this.room) throw new RangeError("the spool is full");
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
    const path = within(folder, temporaryName());
    return inFile(this.label, () => {
      const fd = openSync(path, "wx+", 0o600);
      unlinkSync(path);
      return fd;
    });
  }
}

/** Linux's numbers for tmpfs and ramfs, whose files count against a container's memory. */
const IN_MEMORY = [0x01021994, 0x858458f6];

/** Others need the disk too. Beyond what the system can cache, a copy may be no quicker than its making. */
const SHARE_OF_DISK = 1 / 4;
const LARGEST_SCRATCH = 2 ** 32;

/** A spool in the temporary folder, if that is on a disk. */
export function createScratch(): FileSpool | undefined {
  try {
    const { type, bavail, bsize } = statfsSync(process.getBuiltinModule("node:os").tmpdir());
    if (IN_MEMORY.includes(type >>> 0)) return undefined;
    return new FileSpool(undefined, Math.min(bavail * bsize * SHARE_OF_DISK, LARGEST_SCRATCH));
  } catch {
    return undefined;
  }
}
