import {
  type BigIntStats,
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  type PathLike,
  readSync,
  realpathSync,
  statSync,
  writeSync,
} from "node:fs";
import { Byte } from "../bytes/byte.js";
import { Utf8 } from "../bytes/utf8.js";

const PERMISSIONS = 0o777;

/** An open log, as bytes. Other processes may append to it, empty it or rename it at any time. */
export class LogFile {
  private readonly fd: number;
  readonly path: string;
  /** False for a device such as `/dev/null`, which does not keep what is written. */
  readonly isRegular: boolean;
  private readonly identity: BigIntStats;

  constructor(path: PathLike, mode?: number) {
    this.fd = openSync(path, "a+", mode);
    try {
      this.identity = fstatSync(this.fd, { bigint: true });
      this.isRegular = this.identity.isFile();
      // Only the native call resolves `link/..` as `open` does, but it fails for a pipe.
      this.path = this.isRegular ? realpathSync.native(path) : String(path);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  size(): number {
    return fstatSync(this.fd).size;
  }

  /** Fewer bytes if the file ends sooner. */
  read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.fd, bytes, 0, length, position));
  }

  /** Adds whole lines, and returns how many bytes that took. */
  append(lines: string): number {
    if (lines === "") return 0;
    const { fd } = this;
    const size = this.size();
    const last = size === 0 ? undefined : this.read(size - 1, 1).at(0);
    const bytes = Utf8.encode(last === undefined || last === Byte.LineFeed ? lines : `\n${lines}`);
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(fd, bytes, written);
    } catch (error) {
      // A full disk leaves part of a line. Take it back, unless another process has written since.
      if (written > 0 && this.size() === size + written) ftruncateSync(fd, size);
      throw error;
    }
    return written;
  }

  /**
   * Replaces the first bytes with as many others, if they are still there. Appends go on meanwhile.
   * It starts at 0 because a write further in would leave a hole, were the file emptied just then.
   */
  replaceStart(before: Uint8Array, after: Uint8Array): void {
    // A descriptor that appends ignores positions.
    const fd = openSync(this.path, "r+");
    try {
      if (!this.isSame(fstatSync(fd, { bigint: true }))) return;
      if (!this.read(0, before.length).equals(before)) return;
      for (let at = 0; at < after.length; ) at += writeSync(fd, after, at, after.length - at, at);
    } finally {
      closeSync(fd);
    }
  }

  /** Opens a new log at the same path, if this one has been renamed or removed. */
  replacement(): LogFile | undefined {
    try {
      const stats = statSync(this.path, { bigint: true, throwIfNoEntry: false });
      if (stats && this.isSame(stats)) return undefined;
      // The new file gets the same permissions, so that a private log stays private.
      return new LogFile(this.path, fstatSync(this.fd).mode & PERMISSIONS);
    } catch {
      // The path is out of reach, as after giving up privileges. Logging must go on.
      return undefined;
    }
  }

  close(): void {
    closeSync(this.fd);
  }

  private isSame({ dev, ino }: BigIntStats): boolean {
    return dev === this.identity.dev && ino === this.identity.ino;
  }
}
