import { Byte } from "../bytes/byte.js";
import type { ByteWriter } from "../bytes/byte-writer.js";
import { Word } from "../bytes/encoded-text.js";
import { type Span, SpanError } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import { endsLine, expected } from "./expected.js";
import type { Path } from "./path.js";
import { skipGap } from "./scan-gap.js";
import { scanValue } from "./scanner.js";
import { Dialect, Kind, Token } from "./token.js";
import { setMember, type Value } from "./values.js";

const NO_BYTES = new Uint8Array(0);
const NO_VIEW = new DataView(NO_BYTES.buffer);

/**
 * Scanned JSON: the text, and a flat list of its tokens in order. A container is followed by its
 * content, and a key by its value. No object is made for a value, and its text stays as typed.
 */
export class Tape {
  bytes: Uint8Array = NO_BYTES;
  view: DataView = NO_VIEW;
  tokens: Int32Array = new Int32Array(32 * Token.Size);
  /** The token that the next value will get. */
  length = 0;
  /** Which of the special kinds are among the tokens. */
  specials = 0;
  /** Whether a container has whitespace, comments or trailing commas, and so cannot be copied as compact JSON. */
  hasGaps = false;
  /** How many comments were skipped, and where the first begins. */
  commentCount = 0;
  firstComment = 0;

  constructor(public dialect: number) {}

  /** A tape whose first token is the value that `text` begins with. */
  static of(text: string, dialect: number = Dialect.Fsonl): Tape {
    const tape = new Tape(dialect);
    tape.load(Utf8.encode(`${text}\n`));
    tape.scan(0);
    return tape;
  }

  /** Loads new text. Its last byte must be LF or NUL, at which every loop of the scanner stops. */
  load(text: Uint8Array): void {
    let bytes = text;
    if (text.buffer.byteLength - text.byteOffset - text.length < Word.Slack) {
      bytes = new Uint8Array(text.length + Word.Slack).subarray(0, text.length);
      bytes.set(text);
    }
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length + Word.Slack);
    this.clear();
  }

  /** Checks the value at `start`, adds its tokens and returns its end. `depth` containers are around it. */
  scan(start: number, depth = 0): number {
    return scanValue(this, start, depth);
  }

  /** Skips what the dialect allows between tokens. */
  skipGap(at: number): number {
    return skipGap(this, at);
  }

  endsLine(at: number): boolean {
    return endsLine(this.bytes, at);
  }

  /** The error "expected `what`, but found …". */
  expected(at: number, what: string, hint?: string): SpanError {
    return expected(this.bytes, at, what, hint);
  }

  clear(): void {
    this.length = 0;
    this.specials = 0;
    this.hasGaps = false;
  }

  /** Adds a scalar, for which there must be room, and returns its end. */
  push(kind: Kind, start: number, end: number): number {
    const { tokens, length: token } = this;
    tokens[token + Token.Kind] = kind;
    tokens[token + Token.Start] = start;
    tokens[token + Token.End] = end;
    tokens[token + Token.Next] = this.length = token + Token.Size;
    return end;
  }

  /** Gives a string token the special kind that it stands for. Numbers lose their quotes. */
  revive(token: number, kind: Kind): void {
    const quotes = kind === Kind.Datetime ? 0 : 1;
    this.tokens[token + Token.Kind] = kind;
    this.tokens[token + Token.Start] += quotes;
    this.tokens[token + Token.End] -= quotes;
    this.specials |= kind;
  }

  kind(token: number): Kind {
    return this.tokens[token + Token.Kind];
  }

  start(token: number): number {
    return this.tokens[token + Token.Start];
  }

  end(token: number): number {
    return this.tokens[token + Token.End];
  }

  /** The token after this one and all that it contains. */
  next(token: number): number {
    return this.tokens[token + Token.Next];
  }

  /** The key after this key and its value. */
  nextKey(key: number): number {
    return this.tokens[key + Token.Size + Token.Next];
  }

  span(token: number): Span {
    return { start: this.start(token), end: this.end(token) };
  }

  /** The token as typed. */
  text(token: number): string {
    return Utf8.decode(this.bytes, this.start(token), this.end(token));
  }

  /** The value of a string or datetime. */
  string(token: number): string {
    const content = Utf8.decode(this.bytes, this.start(token) + 1, this.end(token) - 1);
    return content.includes("\\") ? JSON.parse(`"${content}"`) : content;
  }

  /** Builds the JavaScript value. Of repeated keys, the last wins. Special kinds are strings. */
  value(token: number): Value {
    switch (this.kind(token)) {
      case Kind.String:
      case Kind.Datetime:
        return this.string(token);
      case Kind.NonFinite:
      case Kind.Overflow:
        return this.text(token);
      case Kind.Bool:
        return this.isTrue(token);
      case Kind.Null:
        return null;
      case Kind.Array:
        return Array.from(this.children(token), (item) => this.value(item));
      case Kind.Object: {
        const object: Record<string, Value> = {};
        for (const key of this.children(token)) {
          setMember(object, this.string(key), this.value(key + Token.Size));
        }
        return object;
      }
      default: {
        const text = this.text(token);
        const number = Number(text);
        return Number.isSafeInteger(number) || !/^-?\d+$/.test(text) ? number : BigInt(text);
      }
    }
  }

  /** Writes the token as typed. */
  copyTo(out: ByteWriter, token: number): void {
    out.copy(this, this.start(token), this.end(token));
  }

  /** The token at a path that exists. Of repeated keys, it follows the last. */
  find(root: number, path: Path): number {
    return path.reduce<number>((token, step) => {
      const children = [...this.children(token)];
      if (typeof step === "number") return children[step];
      return (children.findLast((key) => this.string(key) === step) ?? token) + Token.Size;
    }, root);
  }

  /** An array's items, or an object's keys. A key's value is at `key + Token.Size`. */
  *children(token: number): Generator<number> {
    const step = this.kind(token) === Kind.Object ? Token.Size : 0;
    const stop = this.next(token);
    for (let child = token + Token.Size; child < stop; child = this.next(child + step)) yield child;
  }

  /** The children, unless there are more than `most`. A container may have a hundred million. */
  fewChildren(token: number, most: number): number[] | undefined {
    const found: number[] = [];
    const skip = this.kind(token) === Kind.Object ? Token.Size : 0;
    const stop = this.next(token);
    for (let child = token + Token.Size; child < stop; child = this.next(child + skip)) {
      if (found.push(child) > most) return undefined;
    }
    return found;
  }

  isEmpty(container: number): boolean {
    return this.next(container) === container + Token.Size;
  }

  isTrue(token: number): boolean {
    return this.bytes[this.start(token)] === Byte.LowerT;
  }

  grow(): Int32Array {
    try {
      // Each copy touches new memory, and unused pages take none, so a large text gets large steps.
      const { length } = this.tokens;
      const likely = this.bytes.length - (this.bytes.length % Token.Size);
      const tokens = new Int32Array(Math.max(length * 2, Math.min(length * 64, likely)));
      tokens.set(this.tokens);
      this.tokens = tokens;
      return tokens;
    } catch {
      const reason = "this record has more values than the memory limit allows";
      throw new SpanError("limit_error", reason, this.span(0), "split it into smaller records");
    }
  }
}
