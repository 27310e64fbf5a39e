import { formatPath } from "@fsonl/core/internal";
import { addLosses, type Context, type DeferredLoss } from "@fsonl/engine/internal";

/** Reports the losses of nodes, or where they are deferred, holds each until its value is whole. */
export class NodeLosses {
  /** The path to the node in hand. */
  readonly path: (string | number)[] = [];
  /** Whether any has gone into the model. */
  hasAttached = false;
  private readonly held: DeferredLoss[] = [];

  constructor(private readonly context: Context) {}

  /** To pass to `attach`, for the losses from now on. */
  get mark(): number {
    return this.held.length;
  }

  add(loss: DeferredLoss, findLine: () => number | undefined): void {
    if (this.context.options.defersLosses) this.held.push({ ...loss, line: findLine() });
    else this.report(loss, findLine);
  }

  /** Gives a value the losses since `mark`. */
  attach<Value extends { readonly json: string }>(value: Value, mark: number): Value {
    if (this.held.length === mark) return value;
    this.hasAttached = true;
    return { ...value, json: addLosses(value.json, this.held.splice(mark)) };
  }

  /** Reports those that belong to no record. */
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
