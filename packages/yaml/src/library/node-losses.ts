import { formatPath } from "@fsonl/core/internal";
import { Annotation, type Context, type DeferredLoss } from "@fsonl/engine/internal";
import type { Progress } from "../splitter.js";

/** Reports the losses of nodes. With `defersLosses`, it attaches them to their values instead. */
export class NodeLosses {
  /** The path to the current node. */
  readonly path: (string | number)[] = [];
  /** With `defersLosses`: the offsets of lines that are indented too little, in reverse order. */
  looseLines: number[] = [];
  private readonly held: DeferredLoss[] = [];

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
    private readonly lineAt: (offset: number) => number,
  ) {}

  /** Take this before reading a value, and pass it to `attach` afterwards. */
  get mark(): number {
    return this.held.length;
  }

  /** Adds a loss of the current node, or of its member `key`. */
  add(loss: DeferredLoss, offset: number, key?: string): void {
    const { options, report } = this.context;
    const path = () => formatPath(key === undefined ? this.path : [...this.path, key]);
    if (options.defersLosses) this.held.push({ ...loss, line: this.lineAt(offset) });
    else report.addDeferred(loss, () => ({ path: path(), line: this.lineAt(offset) }));
  }

  addLooseLinesBefore(end: number): void {
    while ((this.looseLines.at(-1) ?? end) < end) {
      this.add({ code: "loose-indentation" }, this.looseLines.pop() as number);
    }
  }

  /** Attaches the losses that were added since `mark` to a value. */
  attach<Value extends { readonly json: string }>(value: Value, mark: number): Value {
    if (this.held.length === mark) return value;
    this.progress.isAnnotated = true;
    const { json } = value;
    const end = json.startsWith("/*") ? json.indexOf("*/") + "*/".length : 0;
    const own = end > 0 ? JSON.parse(json.slice("/*".length, end - "*/".length)) : undefined;
    const joined = new Annotation({ losses: this.held.splice(mark) }).join(own);
    return { ...value, json: joined.format() + json.slice(end) };
  }

  /** Reports the held losses, which belong to no record. */
  flush(): void {
    const locate = () => ({ path: formatPath(this.path) });
    for (const loss of this.held.splice(0)) this.context.report.addDeferred(loss, locate);
  }
}
