import { closeSync, fstatSync, openSync, read, readSync, type Stats } from "node:fs";
import { Byte, Limit, Word } from "@fsonl/core/internal";
import { type Feed, type Flow, Task } from "@fsonl/engine/internal";
import { FileError } from "../errors.js";
import { type OnRead, withYields } from "./event-loop.js";
import { descriptorOf } from "./links.js";

const RETRY_MILLISECONDS = 2;
const SMALL_FILE = 2 ** 17;

export interface OpenFeed extends Feed {
  /** Known for regular files only. */
  readonly size?: number;
  /** Drops the cached copy of a small file, so that the next pass reads the disk. */
  forget?(): void;
  /** It may be called more than once. */
  close(): void;
}

/** Opens a file, or something that passes for one, such as a named pipe. With `before`, it must not have changed since, except by growing. */
export function openFeed(path: string, onRead?: OnRead, before?: Stats): OpenFeed {
  const inherited = descriptorOf(path);
  if (inherited !== undefined) return { ...streamFeed(inherited), close() {} };
  return openFile(path, onRead, before);
}

/** The same, for a path that is known not to name a descriptor. */
export function openFile(
  path: string,
  onRead?: OnRead,
  before?: Stats,
): OpenFeed & { stats: Stats } {
  const fd = openSync(path, "r");
  const stats = fstatSync(fd);
  let isOpen = true;
  const close = () => {
    if (isOpen) closeSync(fd);
    isOpen = false;
  };
  const { ino, size, mtimeMs } = before ?? stats;
  const hasChanged = stats.ino !== ino || (stats.size <= size && stats.mtimeMs !== mtimeMs);
  if (stats.isDirectory() || hasChanged) {
    close();
    throw hasChanged ? unsteady("changed") : new FileError("this is a folder", "name a file");
  }
  // The files of /proc claim to be empty.
  if (!stats.isFile() || stats.size === 0) return { ...streamFeed(fd), stats, close };
  // Every reading stops at the same size, so a log that grows meanwhile is seen as it was.
  return Object.assign(rangeFeed(fd, size, onRead), { stats, close });
}

/** The first `size` bytes of a file that someone else closes. */
export function rangeFeed(fd: number, size: number, onRead?: OnRead): OpenFeed {
  let kept: Uint8Array | undefined;
  // A small file is read once, however often it is scanned.
  const whole = () => {
    if (!kept && size <= SMALL_FILE) kept = readWhole(fd, size);
    return kept;
  };
  const chunks = () =>
    withYields(size <= SMALL_FILE ? [whole() as Uint8Array] : readRange(fd, size), onRead);
  const forget = () => {
    kept = undefined;
  };
  return { chunks, whole, isRepeatable: true, size, forget, close() {} };
}

function readWhole(fd: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size + Word.Slack);
  for (let position = 0; position < size; )
    position += readAt(fd, bytes.subarray(position, size), position);
  return bytes.subarray(0, size);
}

function readAt(fd: number, buffer: Uint8Array, position: number): number {
  const count = readSync(fd, buffer, 0, buffer.length, position);
  if (count > 0) return count;
  throw unsteady("shrank");
}

function unsteady(how: string): FileError {
  const hint = "try again when nothing writes to it";
  return new FileError(`the file ${how} while it was being read`, hint);
}

export function* readRange(fd: number, size: number, start = 0): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(size - start, Limit.Block) + Word.Slack);
  for (let position = start; position < size; ) {
    const count = readAt(fd, buffer.subarray(0, Math.min(Limit.Block, size - position)), position);
    // End the chunk at a line break: reading the partial line again is cheaper than copying it.
    const lines = buffer.lastIndexOf(Byte.LineFeed, count - 1) + 1;
    const end = lines > count / 2 && position + count < size ? lines : count;
    position += end;
    yield buffer.subarray(0, end);
  }
}

export function streamFeed(fd: number): Feed {
  function* chunks(): Flow<Uint8Array> {
    const buffer = new Uint8Array(Limit.Block);
    for (;;) {
      const count = yield* Task.wait(readSome(fd, buffer));
      if (count === 0) return;
      yield buffer.subarray(0, count);
    }
  }
  return { chunks, isRepeatable: false };
}

function readSome(fd: number, buffer: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) => {
    read(fd, buffer, 0, buffer.length, null, (error, count) => {
      // Another process may have made a pipe non-blocking, and Windows reports its end as an error.
      if (error?.code === "EAGAIN") {
        setTimeout(() => resolve(readSome(fd, buffer)), RETRY_MILLISECONDS);
      } else if (error && error.code !== "EOF") reject(error);
      else resolve(error ? 0 : count);
    });
  });
}

/** The bytes of a file, which is closed when they end or their reader stops. */
export function* readFile(path: string): Flow<Uint8Array> {
  const feed = openFeed(path);
  try {
    yield* feed.chunks();
  } finally {
    feed.close();
  }
}
