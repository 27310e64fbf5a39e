import { FsonlError } from "@fsonl/core";
import { Byte, createError, Hint, type OptionNames, quote } from "@fsonl/core/internal";
import type { CodedFormat, FormatDeclaration, LossDeclaration } from "./format.js";

/** The losses that several formats share. */
const LOSSES = {
  "null-omitted": {
    message: "{to} has no null, so the key is left out",
    hint: "--null-as TEXT writes a string instead",
  },
  "null-replaced": { message: "{to} has no null, so the text of --null-as stands for it" },
  "datetime-as-string": { message: "{to} has no such datetime, so it is written as a string" },
  "non-finite": {
    message: "{to} has no NaN or infinity, so it is replaced",
    hint: "--non-finite string|null|keep chooses how",
  },
  "number-as-string": {
    message: "the number is beyond {to}'s range, so it is written as a string",
  },
  "duplicate-key": { message: "a key is repeated, and only its last value is kept" },
  "key-as-string": { message: "a key that is not a string in {from} becomes its text" },
  "comments-dropped": { message: "comments are not carried over" },
  "tag-dropped": { message: "a tag is dropped, and its value kept, a scalar as a string" },
  "looks-like-utf8": {
    message:
      "all or nearly all of the input is valid UTF-8, so another encoding probably garbles it",
    hint: "leave out --encoding",
  },
  "line-skipped": { message: "a bad line is skipped" },
} satisfies Record<string, LossDeclaration>;

/** The kinds of change that the formats of these packages report. */
export type BuiltInLossCode =
  | keyof typeof LOSSES
  | "ambiguous-header"
  | "ambiguous-directive"
  | "ambiguous-scalar"
  | "column-renamed"
  | "env-default"
  | "flattened"
  | "formula-guarded"
  | "keys-reordered"
  | "loose-indentation"
  | "missing-as-null"
  | "number-rounded"
  | "object-as-string"
  | "short-row"
  | "type-changed"
  | "unbound-entry"
  | "value-generated";

/** A kind of change: a built-in one, or one that a format made with the kit declares. */
export type LossCode = BuiltInLossCode | (string & {});

/** A format of these packages. `Own` is the type of its own options. */
export interface BuiltInFormat<Own = unknown> extends CodedFormat<Own, BuiltInLossCode> {}

/** Where a loss first occurred. */
interface Place {
  /** The input, if there are several. */
  readonly file?: string;
  /** The place in the data, such as `.pump.slots[1]`. */
  readonly path?: string;
  /** The line in the source. */
  readonly line?: number;
}

/** A change that a conversion made, and how often. */
export interface Loss<Code extends string = LossCode> extends Place {
  readonly code: Code;
  readonly count: number;
  readonly message: string;
  /** The option that avoids it, if there is one. */
  readonly hint?: string;
}

/** The distinct notices. `list` is a live array of them, which a result can expose before the work is done. */
class Notices extends Set<string> {
  readonly list: string[] = [];
  /** The same with their advice apart, for a caller that cannot follow it. */
  readonly parts: { readonly message: string; readonly hint?: string }[] = [];

  constructor(private readonly reword: (notice: string) => string) {
    super();
  }

  override add(message: string, hint?: string): this {
    const notice = hint ? `${message}; ${hint}` : message;
    if (this.has(notice)) return this;
    this.list.push(this.reword(notice));
    this.parts.push({ message, hint });
    return super.add(notice);
  }
}

/** A loss as plain data, which can wait in the model until it is known whether its value is kept. */
export interface DeferredLoss {
  readonly code: LossCode;
  readonly line?: number;
  /** `message` replaces the usual one, and `text` is a piece of the source to quote after it. */
  readonly message?: string;
  readonly text?: string;
}

/** Collects the losses of one conversion. */
export class Report {
  static readonly SKIP_ADVICE = "fix the line, or skip bad lines with --skip-invalid";

  /** One for each code, in order of first occurrence. */
  readonly losses: (Loss & { count: number })[] = [];
  /** Advice that is not about a change. */
  readonly notices = new Notices((notice) => this.reword(notice));
  /** Set for a library call, so that messages say `skipInvalid` instead of `--skip-invalid`. */
  optionNames: OptionNames | undefined;
  /** Called with each line that is skipped, with its ending. */
  onSkip: ((line: number, text: Uint8Array) => void) | undefined;

  /** The source and target formats, which supply the messages of losses. */
  formats: { readonly from?: FormatDeclaration; readonly to?: FormatDeclaration } = {};

  /** Whether `where` has met a record, the paths that some record has, and the tests that met their type. */
  hasRecords = false;
  readonly pathsFound = new Set<string>();

  /** The text that the input was taken for, if its end had to be respelled. Verifying compares with that. */
  readAs: Uint8Array | undefined;

  /** The current input, if there are several. */
  file: string | undefined;
  /** Called with the first loss of each kind. For a skipped line, it may be called once in each pass. */
  onLoss: ((loss: Loss) => void) | undefined;

  /** Set by `check`, which gets the error of each bad line instead of a loss. */
  onError: ((error: FsonlError) => void) | undefined;

  private firstSkipped: FsonlError | undefined;

  /** `requested` is a change that the user has asked for, which is no loss. */
  constructor(
    private readonly strict = false,
    private readonly requested?: LossCode,
  ) {}

  /** Only the first of each code needs a place, so `locate` is called only then. */
  add(code: LossCode, locate: () => Place, count = 1, reword?: (message: string) => string): void {
    if (code === this.requested || this.countAgain(code, count)) return;
    const { message, hint } = this.describe(code);
    const loss = { code, count, message: reword?.(message) ?? message, hint };
    this.addFirst(loss, locate(), "without --strict this is only a warning");
  }

  /** Adds a loss that may mean wrong records. Unlike `add`, its error does not suggest dropping `--strict`. */
  addSuspect(code: LossCode, line: number, { message, hint }: LossDeclaration): void {
    if (!this.countAgain(code, 1)) this.addFirst({ code, count: 1, message, hint }, { line });
  }

  addDeferred({ code, line, message, text }: DeferredLoss, locate: () => Place, count = 1): void {
    const reword = (usual: string) => (message ?? usual) + (text ? `: ${quote(text)}` : "");
    this.add(code, () => ({ ...locate(), ...(line !== undefined && { line }) }), count, reword);
  }

  /** `explain` gives the error that the line would have been. */
  skip(line: number, text: Uint8Array, reason: string, explain?: () => FsonlError): void {
    if (this.onError) {
      this.onError(explain?.() ?? new FsonlError("syntax_error", reason, { line }));
      return;
    }
    this.firstSkipped ??= explain?.();
    const withReason = (message: string) => `${message}: ${reason}`;
    this.add("line-skipped", () => ({ line }), 1, withReason);
    this.onSkip?.(line, text);
  }

  /**
   * Rotation and crashes leave NUL bytes in front of a record that is intact. This skips a bad line
   * up to its last NUL, if more follows, and tells how many bytes that was.
   */
  skipPadding(text: Uint8Array, line: number): number {
    const end = text.lastIndexOf(Byte.Nul) + 1;
    // A lone NUL inside a line is damage to that record, and what follows it is no record.
    const isPadding = end === 1 || (end > 1 && text[end - 2] === Byte.Nul);
    if (!isPadding || text[end] <= Byte.Space) return 0;
    const padding = text.slice(0, end + 1).fill(Byte.LineFeed, end);
    this.skip(line, padding, "NUL bytes stand before a record, which is kept");
    return end;
  }

  /** Call this after each step of reading. It throws if that step has skipped lines, and found no `records`. */
  refuseIfAllSkipped(records: number): void {
    const first = this.firstSkipped;
    this.firstSkipped = undefined;
    if (!first || records > 0) return;
    throw createError(first.kind, `no line is good, and in the first, ${first.reason}`, first);
  }

  /** Has an error of ours name the options of a library call. */
  rewordError<T>(error: T): T {
    return this.optionNames?.inError(error) ?? error;
  }

  private reword(text: string): string {
    return this.optionNames?.inText(text) ?? text;
  }

  /** Adds to the count of a code, if that has occurred before. */
  private countAgain(code: LossCode, count: number): boolean {
    const known = this.losses.find((loss) => loss.code === code);
    if (known) known.count += count;
    return known !== undefined;
  }

  private addFirst({ code, count, message, hint }: Loss, at: Place, strictHint?: string): void {
    const place = this.file === undefined ? at : { file: this.file, ...at };
    if (this.strict) {
      const details = { ...place, hint: Hint.join(hint, strictHint) };
      throw new FsonlError("loss_error", `${message} (${code})`, details);
    }
    const advice = this.optionNames ? this.optionNames.inHint(hint) : hint;
    const words = { message: this.reword(message), ...(advice && { hint: advice }) };
    this.losses.push({ code, count, ...place, ...words });
    this.onLoss?.(this.losses[this.losses.length - 1]);
  }

  private describe(code: LossCode): LossDeclaration {
    const { from, to } = this.formats;
    const shared: Record<string, LossDeclaration | undefined> = LOSSES;
    const { message, hint } = from?.losses?.[code] ??
      to?.losses?.[code] ??
      shared[code] ?? { message: code };
    const named = message
      .replace("{from}", from?.title ?? "the input")
      .replace("{to}", to?.title ?? "the target");
    const isJsonc = code === "comments-dropped" && to?.name === "json";
    return { message: named, hint: isJsonc ? "--to jsonc keeps them" : hint };
  }
}
