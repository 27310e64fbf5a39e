import { FsonlError } from "@fsonl/core";
import { assertArgument, exactSize } from "@fsonl/core/internal";
import { type Context, type DeferredLoss, SourceText } from "@fsonl/engine/internal";
import type { Builder } from "./builder.js";
import type { Definition } from "./definition.js";
import type { Source } from "./source.js";

const MIN_BUDGET = 64 * 2 ** 20;
const BUDGET_FACTOR = 100;

const NO_ROOT =
  "put its content in this input, or convert the files with `fsonl convert FILE`\n--include-root DIR says where files may be read";

export function budgetFor(sourceSize: number): number {
  return Math.max(MIN_BUDGET, BUDGET_FACTOR * sourceSize);
}

/** The reason for an error, if references have copied more than sources of this size allow. */
export function exceedsBudget(spent: number, sourceSize: number, what: string): string | undefined {
  if (spent <= budgetFor(sourceSize)) return undefined;
  return `${what} expand beyond the limit of ${exactSize(MIN_BUDGET)} or ${BUDGET_FACTOR} times the source`;
}

type Refuse = (problem: string, hint: string) => FsonlError;

interface IncludedFile {
  readonly name: string;
  readonly lines: SourceText;
  readonly size: number;
}

/** What an input shares with the files that it includes: limits, loaded files, and losses not yet reported. */
export class ReadState {
  depth = 0;
  /** The size of all sources, each counted once. */
  size = 0;
  private held = 0;
  spent = 0;
  private readonly losses = new Map<
    string,
    { lines: SourceText; file?: string; at: number; count: number; message?: string }
  >();
  /** Losses that wait to be attached to a member, each with its offset. */
  deferred: (DeferredLoss & { readonly at: number })[] = [];
  private readonly files = new Map<string, IncludedFile>();
  private readonly names = new Set<string>();
  /** The files that are being included now. */
  readonly openNames: string[] = [];

  /** Levels of nesting that do not count against the limit: the list, and the root key if there is one. */
  readonly extraDepth: number;
  readonly commentStart: number;
  /** The budget, if it does not depend on the sources. */
  readonly maxSize: number | undefined;

  constructor(
    readonly context: Context,
    readonly definition: Definition,
    readonly onComment: Builder["comment"],
  ) {
    const { wraps, comment, generates } = definition;
    this.extraDepth = wraps ? 2 : 1;
    this.commentStart = comment?.open.charCodeAt(0) ?? 0;
    this.maxSize = generates ? context.maxSize : undefined;
  }

  hold(bytes: number): void {
    this.held += bytes;
    this.context.checkHeap(this.held, "this input");
  }

  lose(code: string, source: Source, at: number, message?: string): void {
    const { lines, name } = source;
    if (this.context.options.defersLosses && name === undefined) {
      this.deferred.push({ code, at, line: lines.lineAt(at), message });
      return;
    }
    const known = this.losses.get(code);
    if (known) known.count++;
    else this.losses.set(code, { lines, file: name, at, count: 1, message });
  }

  /** Whether this step may have copied a value, and its losses with it, from one member to another. */
  get mayHaveCopied(): boolean {
    return this.spent > 0 || this.maxSize !== undefined;
  }

  /** Ends one call of the reader, and reports its losses unless the call is being undone. */
  endStep(isKept: boolean): void {
    this.held = this.spent = 0;
    if (this.deferred.length > 0) this.deferred = [];
    if (this.losses.size === 0) return;
    for (const [code, { lines, file, at, count, message }] of isKept ? this.losses : []) {
      const place = () => ({ ...(file !== undefined && { file }), line: lines.lineAt(at) });
      this.context.report.add(code, place, count, (usual) => message ?? usual);
    }
    this.losses.clear();
  }

  /** Each path is loaded once for each file that names it. `refuse` puts the path before the problem. */
  load(path: string, from: string | undefined, refuse: Refuse): IncludedFile {
    const key = JSON.stringify([from, path]);
    const known = this.files.get(key);
    if (known) return known;
    if (/^[a-z][a-z\d+.-]*:\/\//i.test(path))
      throw refuse("is a URL, and none is ever fetched", "download the file, and include the copy");
    const include = this.context.access?.include;
    if (!include) throw refuse("cannot be included, since no other file may be read here", NO_ROOT);
    try {
      const file = include(path, from);
      const hasText = typeof file?.text === "string";
      assertArgument(hasText, "what `include` returns", "{ name, text }", file);
      const { name, text } = file;
      if (!this.names.has(name)) this.size += text.length;
      this.names.add(name);
      this.context.checkHeap(this.size * 2, "this input, with the files that it includes,");
      const lines = new SourceText(text.replace(/^\ufeff/, ""), 1);
      const loaded = { name, lines, size: text.length };
      this.files.set(key, loaded);
      return loaded;
    } catch (error) {
      // An error with a line is about the content of that file.
      if (!(error instanceof FsonlError) || error.line !== undefined) throw error;
      throw refuse(`cannot be included: ${error.reason}`, error.hint ?? "check the path");
    }
  }
}
