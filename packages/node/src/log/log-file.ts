import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  statSync,
} from "node:fs";
import { Byte, Utf8 } from "@fsonl/core/internal";
import { Compression, Context, decode, Flow, type Task } from "@fsonl/engine/internal";
import { FileError } from "../errors.js";
import { packIfNamed } from "../files/compression.js";
import { withYields } from "../files/event-loop.js";
import { readRange } from "../files/feeds.js";
import { followLinks } from "../files/links.js";
import type { FileSpool } from "../files/spool.js";
import { writeAll } from "../files/write-all.js";
import { nodePlatform } from "../sources/platform.js";
import { DirectiveLines } from "./directive-lines.js";
import { FileLock } from "./lock.js";

/** Enough to tell any kind of file that is no log. */
const HEAD_SIZE = 512;

const UTF16 = /^(fffe|feff)/;

/** A write of less than a page is not worth a note for the case that we are killed in it. */
const SMALL_WRITE = 2 ** 12;

/** So many of the last bytes are remembered, to notice a log that was emptied and has grown again. */
const MARK_SIZE = 256;

const TORN =
  "the log's last line had no end, and was closed and left in place; if a crash tore it, read the log with --skip-invalid";
const CUT_OFF = "an earlier append was killed, and only the first of its records are in the log";
const TAKEN_BACK = "an earlier append was killed, and what it had compressed so far was removed";
const UNLOCKED = "there can be no lock beside the log, so let nothing else append to it meanwhile";

/** Whole lines, and their number of bytes. */
type Lines = Pick<FileSpool, "read" | "size">;

/** The end of a log, which other processes may append to, rename or empty between our turns. */
export class LogFile {
  private readonly place = followLinks(this.path);
  private readonly isCompressed = Compression.ofName(this.path) !== undefined;
  private readonly lock = new FileLock(this.place);
  private fd: number | undefined;
  private mode: number | undefined;
  /** How much has been read or written, and how that ends. */
  private size = 0;
  private mark: Buffer = Buffer.alloc(0);
  private isLineOpen = false;
  private directives = new DirectiveLines();
  private hasChanged = true;
  private isTurn = false;

  /** `hasDirectives` is false for a format whose lines stand alone. */
  constructor(
    private readonly path: string,
    private readonly hasDirectives: boolean,
    private readonly onNotice: (notice: string) => void,
  ) {}

  takeChange(): readonly string[] | undefined {
    const lines = this.hasChanged ? this.directives.lines : undefined;
    this.hasChanged = false;
    return lines;
  }

  /** Waits for our turn, and reads what has happened since the last. During a turn it only keeps the lock. */
  *beginTurn(): Task<void> {
    if (!this.isTurn && !(yield* this.lock.acquire())) this.onNotice(UNLOCKED);
    this.lock.renew();
    if (!this.isTurn) yield* this.catchUp();
    this.isTurn = true;
  }

  endTurn(): void {
    this.isTurn = false;
    this.lock.release();
  }

  /** Adds lines that were encoded during this turn: all of them, or none. */
  *append(lines: Lines): Task<void> {
    yield* this.beginTurn();
    const before = this.directives;
    const count = before.lines.length;
    // Rotation takes no lock, so the directives that these lines rely on can go at any moment.
    const lost = () => {
      const directives = before.lines.slice(0, count).filter((line) => !/^\w/.test(line));
      return directives.map((line) => `${line}\n`).join("");
    };
    yield* this.catchUp();
    this.fd ??= openSync(this.place, "a+", this.mode);
    const { fd, isLineOpen, size } = this;
    if (lines.size === 0 && (!this.isCompressed || size > 0)) return;
    const lead = (isLineOpen ? "\n" : "") + (this.directives === before ? "" : lost());
    yield* this.write(fd, lead, lines);
    if (isLineOpen) this.onNotice(TORN);
    if (count > 0 && size > 0 && fstatSync(fd).size === this.size - size) {
      ftruncateSync(fd, 0);
      this.forget();
      yield* this.write(fd, lost(), lines);
    }
  }

  /** With `isDurable`, what was written is on the disk afterwards. */
  close(isDurable: boolean): void {
    const { fd } = this;
    if (fd === undefined) return;
    this.fd = undefined;
    try {
      // A private log must not be followed by a public one.
      this.mode = fstatSync(fd).mode & 0o777;
      if (isDurable) fsyncSync(fd);
    } finally {
      closeSync(fd);
      this.forget();
    }
  }

  private *catchUp(): Task<void> {
    const now = statSync(this.place, { throwIfNoEntry: false });
    if (this.fd !== undefined && now?.ino !== fstatSync(this.fd).ino) this.close(true);
    if (!now) return;
    this.fd ??= openSync(this.place, "a+");
    if (this.lock.inherited) this.recover(this.fd);
    const { size } = fstatSync(this.fd);
    if (size < this.size || !this.markAt(this.size).equals(this.mark)) this.forget();
    if (size > this.size) yield* this.readTo(this.fd, size);
  }

  private *write(fd: number, lead: string, lines: Lines): Task<void> {
    const { directives, hasDirectives } = this;
    function* text(): Flow<Uint8Array> {
      if (lead) yield Utf8.encode(lead);
      yield* lines.read();
    }
    const { ino, size: start } = fstatSync(fd);
    const needsNote = this.isCompressed || lines.size > SMALL_WRITE;
    let written = 0;
    let isWhole = false;
    try {
      if (needsNote) this.lock.leaveNote(`${ino} ${start} ${start + lines.size}`);
      const seen = Flow.map(text(), (chunk) => {
        if (hasDirectives) directives.push(chunk);
        return chunk;
      });
      yield* Flow.consume(packIfNamed(this.path, seen), (chunk) => {
        this.lock.renew();
        written += chunk.length;
        writeAll(fd, chunk);
      });
      isWhole = true;
      if (this.isCompressed) this.lock.leaveNote("");
    } finally {
      // A full disk or an abort leaves a part. It is taken back, unless another program has written since.
      const { size } = fstatSync(fd);
      if (!isWhole && size > start && size <= start + written) ftruncateSync(fd, start);
    }
    // If another program has written meanwhile, its lines are read at the next turn with ours.
    this.size += written;
    this.mark = this.markAt(this.size);
    this.isLineOpen = false;
  }

  /** Deals with what a process that was killed during its turn has left. */
  private recover(fd: number): void {
    const [ino, start, end] = this.lock.inherited.split(" ").map(Number);
    this.lock.inherited = "";
    const stats = fstatSync(fd);
    if (ino !== stats.ino || stats.size <= start) return;
    // Nothing after a torn member could be unpacked, and its records were never reported as written.
    if (this.isCompressed) ftruncateSync(fd, start);
    if (this.isCompressed || stats.size < end)
      this.onNotice(this.isCompressed ? TAKEN_BACK : CUT_OFF);
  }

  private *readTo(fd: number, size: number): Task<void> {
    if (this.size === 0) yield* this.checkStart(fd);
    const { directives, hasDirectives, isCompressed } = this;
    const count = directives.lines.length;
    const start = hasDirectives || isCompressed ? this.size : size - 1;
    const stored = withYields(readRange(fd, size, start));
    yield* Flow.consume(isCompressed ? textOf(stored) : stored, (chunk) => {
      if (hasDirectives) directives.push(chunk);
      if (chunk.length > 0) this.isLineOpen = chunk[chunk.length - 1] !== Byte.LineFeed;
      this.lock.renew();
    });
    // A last line that has no end counts as it will read once it is closed.
    if (this.isLineOpen) directives.push(Uint8Array.of(Byte.LineFeed));
    this.hasChanged ||= directives.lines.length > count;
    [this.size, this.mark] = [size, this.markAt(size)];
  }

  private *checkStart(fd: number): Task<void> {
    const room = Buffer.alloc(HEAD_SIZE);
    const head = room.subarray(0, readSync(fd, room, 0, room.length, 0));
    const isAsNamed = Compression.ofBytes(head) === Compression.ofName(this.path);
    if (isAsNamed && !UTF16.test(head.toString("hex"))) {
      // Decoding refuses an archive and the like. A compressed log is decoded whole.
      return this.isCompressed ? undefined : yield* Flow.consume(textOf([head]));
    }
    const wanted = this.isCompressed ? "compressed as its name says" : "plain UTF-8";
    const hint = "convert it onto itself first: `fsonl convert LOG -o LOG`";
    throw new FileError(`the log is not ${wanted}, and appending would damage it`, hint);
  }

  private markAt(end: number): Buffer {
    const mark = Buffer.alloc(Math.min(end, MARK_SIZE));
    return mark.subarray(0, readSync(this.fd ?? -1, mark, 0, mark.length, end - mark.length));
  }

  private forget(): void {
    [this.size, this.mark, this.isLineOpen] = [0, Buffer.alloc(0), false];
    [this.directives, this.hasChanged] = [new DirectiveLines(), true];
  }
}

function textOf(stored: Flow<Uint8Array>): Flow<Uint8Array> {
  const context = new Context({ encoding: "utf-8" }, undefined, nodePlatform());
  return decode({ chunks: () => stored }, false, context);
}
