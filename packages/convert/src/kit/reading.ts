import { FsonlError } from "@fsonl/core";
import { exactSize, joinHints, quote } from "@fsonl/core/internal";
import type { Context } from "../pipeline/flows/context.js";
import { checkHeap } from "../pipeline/flows/heap.js";
import { SourceText } from "../pipeline/input/source-text.js";

const LEAST_BUDGET = 64 * 2 ** 20;
const BUDGET_FACTOR = 100;

/** Opening even an empty file is work, which a tree of includes could multiply without end. */
const COST_OF_OPENING = 1024;

/** A reader that keeps a tree has about one node for each span. */
const HEAP_PER_SPAN = 250;

/** Why references may copy no more, if they have gone beyond what sources of this size allow. */
export function exceedsBudget(spent: number, sourceSize: number, what: string): string | undefined {
  if (spent <= Math.max(LEAST_BUDGET, BUDGET_FACTOR * sourceSize)) return undefined;
  return `${what} expand beyond the limit of ${exactSize(LEAST_BUDGET)} or ${BUDGET_FACTOR} times the source`;
}

interface File {
  readonly name: string;
  readonly lines: SourceText;
  readonly cost: number;
}

/** What the sources of one reading share: its limits, its files, and the losses not yet reported. */
export class Reading {
  depth = 0;
  /** The size of all sources, each counted once. */
  size = 0;
  private spans = 0;
  private spent = 0;
  private readonly losses = new Map<
    string,
    { line: () => number; count: number; message?: string }
  >();
  private readonly files = new Map<string, File>();
  private readonly names = new Set<string>();
  private readonly openNames: string[] = [];

  /** `extraDepth` is for the levels that wrap a record. */
  constructor(
    readonly context: Context,
    readonly extraDepth: number,
  ) {}

  countSpan(): void {
    if (++this.spans % 2 ** 16 === 0)
      checkHeap(this.context, this.spans * HEAP_PER_SPAN, "this input");
  }

  spend(bytes: number): string | undefined {
    this.spent += bytes;
    return exceedsBudget(this.spent, this.size, "references and includes");
  }

  lose(
    code: string,
    { lines, name }: { lines: SourceText; name?: string },
    at: number,
    message?: string,
  ): void {
    const known = this.losses.get(code);
    if (known) known.count++;
    else
      this.losses.set(code, {
        line: () => (name === undefined ? lines.lineAt(at) : 0),
        count: 1,
        message,
      });
  }

  /** Ends a step. One that is not `kept` will be tried again on more text. */
  settle(isKept: boolean): void {
    this.spans = 0;
    if (this.losses.size === 0) return;
    for (const [code, { line, count, message }] of isKept ? this.losses : []) {
      this.context.report.add(
        code,
        () => ({ line: line() || undefined }),
        count,
        (usual) => message ?? usual,
      );
    }
    this.losses.clear();
  }

  open(
    path: string,
    from: string | undefined,
    refuse: (reason: string, hint: string) => FsonlError,
  ): File {
    if (/^[a-z][a-z\d+.-]*:\/\//i.test(path)) {
      throw refuse(
        `${quote(path)} is a URL, and none is ever fetched`,
        "download the file, and include the copy",
      );
    }
    const key = JSON.stringify([from, path]);
    const file = this.files.get(key) ?? this.load(path, from, refuse);
    this.files.set(key, file);
    if (this.openNames.includes(file.name)) {
      throw refuse(
        `${quote(path)} includes itself, directly or through other files`,
        "break the cycle",
      );
    }
    this.openNames.push(file.name);
    return file;
  }

  close(): void {
    this.openNames.pop();
  }

  private load(
    path: string,
    from: string | undefined,
    refuse: (reason: string, hint: string) => FsonlError,
  ): File {
    const include = this.context.access?.include;
    if (!include) {
      const hint = joinHints(
        "put its content in this input, or convert the files with `fsonl convert FILE`",
        "--include-root DIR, or in code the option `include`, says where files may be read",
      );
      throw refuse(
        `${quote(path)} cannot be included, since no other file may be read here`,
        hint ?? "",
      );
    }
    try {
      const { name, text } = include(path, from);
      if (!this.names.has(name)) this.size += text.length;
      this.names.add(name);
      checkHeap(this.context, this.size * 2, "this input, with the files that it includes,");
      return {
        name,
        lines: new SourceText(text.replace(/^\ufeff/, ""), 1),
        cost: text.length + COST_OF_OPENING,
      };
    } catch (error) {
      // An error with a line is about the content of that file.
      if (!(error instanceof FsonlError) || error.line !== undefined) throw error;
      throw refuse(
        `${quote(path)} cannot be included: ${error.reason}`,
        error.hint ?? "check the path",
      );
    }
  }
}
