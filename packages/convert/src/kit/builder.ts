import { ParseError } from "@fsonl/core";
import { Byte, ByteWriter, Limit, SpanError, TOO_DEEP, Token } from "@fsonl/core/internal";
import { datetimeKind } from "@fsonl/engine";
import type { Comment } from "@fsonl/engine/internal";
import type { ReadState } from "./read-state.js";
import type { Source, Span } from "./source.js";

/** What a value is. A number is spelled as in JSON, or is `NaN`, `Infinity` or `-Infinity`. */
export type ScalarKind = "null" | "boolean" | "number" | "string" | "datetime";

/** A whole value, for readers that evaluate their input first. An object member's value carries the member's span. */
export type Tree = { readonly span?: Span | undefined } & (
  | { readonly kind: ScalarKind; readonly text: string }
  | { readonly kind: "array"; readonly items: Iterable<Tree> }
  | { readonly kind: "object"; readonly members: Iterable<readonly [string, Tree]> }
);

/**
 * Receives a value in source order. Pass a member's span with its key, and an item's with its
 * value. Spans only serve to place comments, so a format without comments can leave them out.
 */
export interface Builder {
  open(kind: "object" | "array", span?: Span): void;
  key(name: string, span?: Span): void;
  /** A datetime is RFC 3339 text. A null needs no text. */
  scalar(kind: ScalarKind, text: string, span?: Span): void;
  close(): void;
  /** Does all of the above for a whole value. */
  tree(tree: Tree): void;
  /** `text` is what stands between its markers, and `span` includes them. */
  comment(text: string, span: Span): void;
}

const NUMBER = /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN)$/;

/** A value that grows past this size has its maximum size reserved in one step. */
const LARGE = 2 ** 26;

interface Frame {
  readonly isObject: boolean;
  count: number;
  keys: Set<string> | undefined;
}

/** A member or item that has been built: its span, and the index of its value on a tape. */
export type BuiltMember = Readonly<{ start: number; end: number; isContainer: boolean }> & {
  readonly source: Source;
  readonly token: number;
};

/** Writes the model's text, and records the comments and repeated keys that the emitter handles afterwards. */
export class ModelBuilder implements Builder {
  readonly out = new ByteWriter();
  comments: (Comment & { readonly source: Source })[] = [];
  hasRepeats = false;
  /** Whether the reader has called `tree`, as those that evaluate their input do. */
  hasTrees = false;
  /** The key of the root's member, if it has just one, and where its value starts. */
  soleMember: { readonly key: string; readonly start: number } | undefined;
  /** Offsets of the commas in the root array, or in the root's only member. `toLines` makes them line feeds. */
  private commas: number[] = [];
  private spans = new Map<Span, { token: number; isContainer: boolean }>();
  private start = 0;
  private tokens = 0;
  private frames: Frame[] = [];
  private keySpan: Span | undefined;
  private readonly maxSize: number;
  private checkedSize: number;
  private readonly keepsSpans: boolean;

  constructor(
    private readonly source: Source,
    private readonly state: ReadState,
  ) {
    const { options } = state.context;
    this.maxSize = options.maxSize ?? Limit.Size;
    this.checkedSize = Math.min(this.maxSize, LARGE);
    this.keepsSpans = options.carriesComments === true || options.defersLosses === true;
  }

  open(kind: "object" | "array", span?: Span): void {
    if (this.frames.length >= Limit.Depth + this.state.extraDepth) {
      const place = this.keySpan ?? span;
      const hint = "flatten the value";
      throw place?.source.error(TOO_DEEP, hint, place) ?? new ParseError(TOO_DEEP, { hint });
    }
    this.startValue(span, true);
    this.out.byte(kind === "object" ? Byte.OpenBrace : Byte.OpenBracket);
    this.frames.push({ isObject: kind === "object", count: 0, keys: undefined });
  }

  key(name: string, span?: Span): void {
    if (!this.state.definition.repeatsKeys && isRepeat(this.frames[this.frames.length - 1], name)) {
      this.hasRepeats = true;
      this.source.lose("duplicate-key", span);
    }
    this.writeKey(name, span);
  }

  scalar(kind: ScalarKind, text: string, span?: Span): void {
    this.startValue(span, false);
    if (kind === "datetime") this.out.byte(Byte.At);
    if (kind === "string" || kind === "datetime") this.out.quoted(checked(kind, text));
    else this.out.ascii(kind === "null" ? kind : checked(kind, text));
  }

  close(): void {
    this.out.byte(this.frames.pop()?.isObject ? Byte.CloseBrace : Byte.CloseBracket);
  }

  tree(tree: Tree): void {
    this.hasTrees = true;
    if (tree.kind === "array") {
      this.open("array", tree.span);
      for (const item of tree.items) this.tree(item);
      this.close();
    } else if (tree.kind === "object") {
      this.open("object", tree.span);
      const isUnique = tree.members instanceof Map;
      for (const [key, member] of tree.members) {
        if (isUnique) this.writeKey(key, member.span);
        else this.key(key, member.span);
        this.tree(member);
      }
      this.close();
    } else this.scalar(tree.kind, tree.text, tree.span);
  }

  comment(text: string, { source, start, end }: Span): void {
    this.comments.push({ text: text.replace(/\r$/, ""), source, start, end });
  }

  /** Resets the state for the next value. */
  begin(): void {
    this.start = this.out.length;
    if (this.spans.size > 0) this.spans = new Map();
    if (this.comments.length > 0) this.comments = [];
    if (this.frames.length > 0) this.frames = [];
    this.soleMember = undefined;
    if (this.commas.length > 0) this.commas = [];
    this.tokens = 0;
    this.hasRepeats = false;
    this.keySpan = undefined;
  }

  /** Ends the value, and tells where in `out` it starts. */
  end(): number {
    if (this.frames.length > 0) throw new TypeError("the reader left a container open");
    this.checkSize();
    return this.start;
  }

  /** Turns the value, or its only member, into lines without copying. A list has a line for each item. */
  toLines(isWrapped: boolean, isList: boolean): Uint8Array {
    this.out.byte(Byte.LineFeed);
    const bytes = this.out.take();
    const start = (isWrapped && this.soleMember ? this.soleMember.start : 0) + Number(isList);
    const end = bytes.length - 1 - Number(isWrapped) - Number(isList);
    for (const comma of isList ? this.commas : []) bytes[comma] = Byte.LineFeed;
    bytes[end] = Byte.LineFeed;
    return bytes.subarray(start, end > start ? end + 1 : start);
  }

  undo(): void {
    this.out.length = this.start;
  }

  /** Each span appears once, so a value that references copy keeps its comments only the first time. */
  members(): BuiltMember[] {
    return Array.from(this.spans, ([span, value]) => ({ ...span, ...value }));
  }

  private writeKey(name: string, span: Span | undefined): void {
    const { out } = this;
    const isFirst = this.frames[this.frames.length - 1].count++ === 0;
    if (!isFirst) out.byte(Byte.Comma);
    out.quoted(name);
    out.byte(Byte.Colon);
    if (this.frames.length === 1)
      this.soleMember = isFirst ? { key: name, start: out.length } : undefined;
    this.tokens += Token.Size;
    this.keySpan = span;
  }

  private startValue(own: Span | undefined, isContainer: boolean): void {
    const frame = this.frames.at(-1);
    const span = frame?.isObject ? this.keySpan : own;
    if (span && this.keepsSpans && !this.spans.has(span))
      this.spans.set(span, { token: this.tokens, isContainer });
    if (frame && !frame.isObject && frame.count++ > 0) {
      if (this.frames.length === (this.soleMember ? 2 : 1)) this.commas.push(this.out.length);
      this.out.byte(Byte.Comma);
    }
    this.tokens += Token.Size;
    this.checkSize();
  }

  private checkSize(): void {
    const size = this.out.length - this.start;
    if (size <= this.checkedSize) return;
    if (size <= this.maxSize) {
      // Memory that is not written to costs nothing, while growing by steps would take twice the limit.
      this.out.reserve(this.maxSize - size + LARGE);
      this.checkedSize = this.maxSize;
      return;
    }
    throw SpanError.tooLarge("this value, written out in full,", this.maxSize).onLine(undefined);
  }
}

function isRepeat(frame: Frame, name: string): boolean {
  frame.keys ??= new Set();
  return frame.keys.size === frame.keys.add(name).size;
}

/** Throws if a reader passes text that does not match its kind, which would corrupt the model. */
function checked(kind: ScalarKind, text: string): string {
  if (kind === "string" || (kind === "number" && NUMBER.test(text))) return text;
  if (kind === "boolean" && (text === "true" || text === "false")) return text;
  if (kind === "datetime" && datetimeKind(text)) return text;
  const kinds = "null, boolean, number, string or datetime";
  throw new TypeError(`${JSON.stringify(text)} is no ${kind}, or that is none of ${kinds}`);
}
