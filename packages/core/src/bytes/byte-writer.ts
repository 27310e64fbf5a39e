import { Byte } from "./byte.js";
import { type EncodedText, Word } from "./encoded-text.js";
import type { ByteSource } from "./text-map.js";
import { Utf8 } from "./utf8.js";

const encoder = new TextEncoder();

/** Above this length, `set` beats a loop even though it has to allocate a subarray. */
const LONG_COPY = 160;

/** Up to this length, a loop over ASCII beats a call into the encoder. */
const SHORT_TEXT = 64;

/** A UTF-16 code unit takes at most this many bytes of UTF-8. */
const BYTES_PER_UNIT = 3;

/** Many writers are never used, so all start with this shared buffer and allocate on their first write. */
const NO_BYTES = new Uint8Array(Word.Slack);
const NO_VIEW = new DataView(NO_BYTES.buffer);
const LEAST_CAPACITY = 256;

const FOUR_SPACES = 0x20202020;

/** A growing buffer. Setting `length` discards what was written after that point. */
export class ByteWriter {
  length = 0;
  /** A hot loop may write to these itself, after `reserve`. */
  bytes: Uint8Array = NO_BYTES;
  view: DataView = NO_VIEW;
  private capacity = 0;

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** Writes a line feed, and spaces to indent the next line. */
  breakLine(indent: number): void {
    this.byte(Byte.LineFeed);
    this.spaces(indent);
  }

  spaces(count: number): void {
    this.reserve(count);
    const { view, length } = this;
    const end = length + count;
    for (let at = length; at < end; at += Word.Size) view.setInt32(at, FOUR_SPACES, true);
    this.length = end;
  }

  encoded({ words, length }: EncodedText): void {
    this.reserve(length);
    const { view } = this;
    for (let index = 0, at = this.length; index < words.length; index++, at += Word.Size) {
      view.setInt32(at, words[index], true);
    }
    this.length += length;
  }

  copy(source: ByteSource, start: number, end: number): void {
    const length = end - start;
    this.reserve(length);
    if (length > LONG_COPY) {
      this.bytes.set(source.bytes.subarray(start, end), this.length);
    } else {
      const from = source.view;
      const to = this.view;
      for (let read = start, write = this.length; read < end; read += 8, write += 8) {
        to.setInt32(write, from.getInt32(read, true), true);
        to.setInt32(write + Word.Size, from.getInt32(read + Word.Size, true), true);
      }
    }
    this.length += length;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes text that has no lone surrogate. */
  text(text: string): void {
    this.reserve(Math.min(text.length * BYTES_PER_UNIT, text.length + 2 ** 16));
    if (text.length <= SHORT_TEXT) {
      const { bytes, length } = this;
      let index = 0;
      for (; index < text.length && text.charCodeAt(index) < Byte.High; index++) {
        bytes[length + index] = text.charCodeAt(index);
      }
      if (index === text.length) {
        this.length += index;
        return;
      }
    }
    const room = this.bytes.subarray(this.length, this.capacity);
    const { read, written } = encoder.encodeInto(text, room);
    this.length += written;
    if (read < text.length) this.append(encoder.encode(text.slice(read)));
  }

  /** Writes a short text of ASCII alone, for which a loop beats a call into the encoder. */
  ascii(text: string): void {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      this.bytes[this.length + index] = text.charCodeAt(index);
    }
    this.length += text.length;
  }

  /** Writes any text as a JSON string. */
  quoted(text: string): void {
    this.reserve(text.length + 2);
    const { bytes } = this;
    let at = this.length;
    bytes[at++] = Byte.Quote;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (
        code < Byte.Space ||
        code >= Byte.High ||
        code === Byte.Quote ||
        code === Byte.Backslash
      ) {
        this.text(JSON.stringify(text));
        return;
      }
      bytes[at++] = code;
    }
    bytes[at++] = Byte.Quote;
    this.length = at;
  }

  /** What was written. It is valid until the next write. */
  peek(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Like `peek`, but also empties the writer. */
  take(): Uint8Array {
    const written = this.peek();
    this.length = 0;
    return written;
  }

  takeText(): string {
    return Utf8.decode(this.take());
  }

  reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(this.length + count);
  }

  private grow(needed: number): void {
    this.capacity = Math.max(needed, this.capacity * 2, LEAST_CAPACITY);
    const bytes = new Uint8Array(this.capacity + Word.Slack);
    bytes.set(this.peek());
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
