import { closeSync, openSync, statfsSync, unlinkSync } from "node:fs";
import type { Flow } from "@fsonl/engine/internal";
import { attempt, inFile } from "../errors.js";
import { withYields } from "./event-loop.js";
import { readRange } from "./feeds.js";
import { within } from "./links.js";
import { temporaryName } from "./temporaries.js";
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

  /** `room` is its largest size in bytes. */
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
    return this.fd === undefined ? this.chunks : withYields(readRange(this.fd, this.size));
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

/** Leave most of the disk to others. Past what the system can cache, reading a copy is no faster than unpacking again. */
const SHARE_OF_DISK = 1 / 4;
const LARGEST_SPOOL = 2 ** 32;

/** A spool in the temporary folder, if that is on a disk. */
export function createDiskSpool(): FileSpool | undefined {
  const disk = attempt(() => statfsSync(process.getBuiltinModule("node:os").tmpdir()));
  if (!disk || IN_MEMORY.includes(disk.type >>> 0)) return undefined;
  return new FileSpool(
    undefined,
    Math.min(disk.bavail * disk.bsize * SHARE_OF_DISK, LARGEST_SPOOL),
  );
}
