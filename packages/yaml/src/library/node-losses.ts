import { formatPath } from "@fsonl/core/internal";
import { Annotation, type Context, type DeferredLoss } from "@fsonl/engine/internal";

/** Reports the losses of nodes. With `defersLosses`, it attaches them to their values instead. */
export class NodeLosses {
  /** The path to the current node. */
  readonly path: (string | number)[] = [];
  /** Whether any loss has been attached to a value. */
  hasAttached = false;
  private readonly held: DeferredLoss[] = [];

  constructor(private readonly context: Context) {}

  /** Take this before reading a value, and pass it to `attach` afterwards. */
  get mark(): number {
    return this.held.length;
  }

  add(loss: DeferredLoss, findLine: () => number | undefined): void {
    if (this.context.options.defersLosses) this.held.push({ ...loss, line: findLine() });
    else this.report(loss, findLine);
  }

  /** Attaches the losses that were added since `mark` to a value. */
  attach<Value extends { readonly json: string }>(value: Value, mark: number): Value {
    if (this.held.length === mark) return value;
    this.hasAttached = true;
    const { json } = value;
    const end = json.startsWith("/*") ? json.indexOf("*/") + "*/".length : 0;
    const own = end > 0 ? JSON.parse(json.slice("/*".length, end - "*/".length)) : undefined;
    const joined = new Annotation({ losses: this.held.splice(mark) }).join(own);
    return { ...value, json: joined.format() + json.slice(end) };
  }

  /** Reports the held losses, which belong to no record. */
  flush(): void {
    for (const loss of this.held.splice(0)) this.report(loss, () => loss.line);
  }

  private report(loss: DeferredLoss, findLine: () => number | undefined): void {
    this.context.report.addDeferred(loss, () => ({
      path: formatPath(this.path),
      line: findLine(),
    }));
  }
}
