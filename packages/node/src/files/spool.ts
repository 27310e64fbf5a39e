import { closeSync, openSync, statfsSync, unlinkSync } from "node:fs";
import type { Flow } from "@fsonl/engine/internal";
import { attempt, inFile } from "../errors.js";
import { succeeds } from "./access.js";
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
  size = 0;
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

/** A spool that only saves work. It stays within its room on a disk, and gives up instead of failing. */
export class OptionalSpool extends FileSpool {
  hasGivenUp = false;
  private room: number | undefined;

  override append(chunk: Uint8Array): void {
    this.room ??= roomOnDisk();
    this.hasGivenUp ||=
      this.size + chunk.length > this.room || !succeeds(() => super.append(chunk));
    if (this.hasGivenUp) this.close();
  }
}

/** There is none if the temporary folder is in memory. */
function roomOnDisk(): number {
  const disk = attempt(() => statfsSync(process.getBuiltinModule("node:os").tmpdir()));
  if (!disk || IN_MEMORY.includes(disk.type >>> 0)) return 0;
  return Math.min(disk.bavail * disk.bsize * SHARE_OF_DISK, LARGEST_SPOOL);
}
