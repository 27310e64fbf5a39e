import { ParseError } from "@fsonl/core";
import { ByteWriter, MAX_DEPTH, MAX_SIZE, sizeFault, TOO_DEEP, Token } from "@fsonl/core/internal";
import { datetimeKind } from "../model/datetime.js";
import type { Comment, Member } from "../model/placement.js";
import type { Reading } from "./reading.js";
import type { Source, Span } from "./source.js";

/** What a value is. A number is spelled as in JSON, or is `NaN`, `Infinity` or `-Infinity`. */
export type ScalarKind = "null" | "boolean" | "number" | "string" | "datetime";

/**
 * Takes a value in the order of its text. A member gives its span with its key, and an item with its
 * value. Spans only serve to place comments, so a format without those can leave them out.
 */
export interface Builder {
  open(kind: "object" | "array", span?: Span): void;
  key(name: string, span?: Span): void;
  /** A datetime is RFC 3339 text. A null needs no text. */
  scalar(kind: ScalarKind, text: string, span?: Span): void;
  close(): void;
  /** `text` is what stands between its markers, and `span` includes them. */
  comment(text: string, span: Span): void;
}

const NUMBER = /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN)$/;
const FLUSH_SIZE = 2 ** 14;

/** Up to this many keys, searching an array beats keeping a set. */
const FEW_KEYS = 16;

interface Frame {
  readonly isObject: boolean;
  count: number;
  keys: string[] | Set<string>;
}

/** A span, and the token that its value will have on a tape. */
export type Located = Member & { readonly source: Source; readonly token: number };

/** Writes the model's text, and remembers what has to be mended once a value is whole. */
export class ModelBuilder implements Builder {
  readonly out = new ByteWriter();
  comments: (Comment & { readonly source: Source })[] = [];
  hasRepeats = false;
  private spans = new Map<Span, { token: number; isContainer: boolean }>();
  private text = "";
  private start = 0;
  private tokens = 0;
  private frames: Frame[] = [];
  private keySpan: Span | undefined;
  private readonly maxSize: number;
  private readonly keepsSpans: boolean;

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
    private readonly repeatsKeys: boolean,
  ) {
    const { options } = reading.context;
    this.maxSize = options.maxSize ?? MAX_SIZE;
    this.keepsSpans = options.carriesComments === true;
  }

  open(kind: "object" | "array", span?: Span): void {
    if (this.frames.length >= MAX_DEPTH + this.reading.extraDepth) {
      const place = this.keySpan ?? span;
      throw (
        place?.source.error(TOO_DEEP, "flatten the value", place) ??
        new ParseError(TOO_DEEP, { hint: "flatten the value" })
      );
    }
    this.value(kind === "object" ? "{" : "[", span, true);
    this.frames.push({ isObject: kind === "object", count: 0, keys: [] });
  }

  key(name: string, span?: Span): void {
    const frame = this.frames[this.frames.length - 1];
    if (!this.repeatsKeys && isRepeat(frame, name)) {
      this.hasRepeats = true;
      this.source.lose("duplicate-key", span);
    }
    this.text += `${frame.count++ > 0 ? "," : ""}${JSON.stringify(name)}:`;
    this.tokens += Token.Size;
    this.keySpan = span;
  }

  scalar(kind: ScalarKind, text: string, span?: Span): void {
    this.value(spell(kind, text), span, false);
  }

  close(): void {
    this.text += this.frames.pop()?.isObject ? "}" : "]";
  }

  comment(text: string, { source, start, end }: Span): void {
    this.comments.push({ text: text.replace(/\r$/, ""), source, start, end });
  }

  /** Starts a value, and forgets the one before. */
  begin(): void {
    this.start = this.out.length;
    if (this.spans.size > 0) this.spans = new Map();
    if (this.comments.length > 0) this.comments = [];
    if (this.frames.length > 0) this.frames = [];
    this.text = "";
    this.tokens = 0;
    this.hasRepeats = false;
    this.keySpan = undefined;
  }

  /** Ends the value, and tells where in `out` it starts. */
  end(): number {
    if (this.frames.length > 0) throw new TypeError("the reader left a container open");
    this.flush();
    return this.start;
  }

  undo(): void {
    this.out.length = this.start;
  }

  members(): Located[] {
    return Array.from(this.spans, ([span, value]) => ({ ...span, ...value }));
  }

  private value(json: string, own: Span | undefined, isContainer: boolean): void {
    const frame = this.frames[this.frames.length - 1];
    const span = frame?.isObject ? this.keySpan : own;
    // A value that is used again has its comments only the first time.
    if (span && this.keepsSpans && !this.spans.has(span))
      this.spans.set(span, { token: this.tokens, isContainer });
    this.text += frame && !frame.isObject && frame.count++ > 0 ? `,${json}` : json;
    this.tokens += Token.Size;
    if (this.text.length > FLUSH_SIZE) this.flush();
  }

  private flush(): void {
    if (this.out.length - this.start + this.text.length > this.maxSize) {
      throw sizeFault("this value, written out in full,", this.maxSize).onLine(undefined);
    }
    this.out.text(this.text);
    this.text = "";
  }
}

function isRepeat(frame: Frame, name: string): boolean {
  const { keys } = frame;
  if (!Array.isArray(keys)) return keys.size === keys.add(name).size;
  if (keys.includes(name)) return true;
  if (keys.push(name) > FEW_KEYS) frame.keys = new Set(keys);
  return false;
}

/** A slip of a reader's author must not corrupt the model. */
function spell(kind: ScalarKind, text: string): string {
  if (kind === "string") return JSON.stringify(text);
  if (kind === "null") return "null";
  const isValid =
    kind === "number"
      ? NUMBER.test(text)
      : kind === "boolean"
        ? text === "true" || text === "false"
        : datetimeKind(text);
  if (!isValid) throw new TypeError(`${JSON.stringify(text)} is not how a ${kind} is spelled`);
  return kind === "datetime" ? `@"${text}"` : text;
}
