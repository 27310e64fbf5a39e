import { Annotation, type CommentLines } from "../model/annotations.js";
import type { DeferredLoss } from "../model/losses.js";
import type { Options } from "../model/options.js";
import type { Context } from "../streams/context.js";
import type { Records } from "./records.js";

// Only what is picked can have losses, and readers do not know what will be. So they keep all
// comments, and put each other loss in the annotation of its value, to be reported from here.

/** Whether the options take only the first or last records. */
export function limits({ head, tail }: Options): boolean {
  return head !== undefined || tail !== undefined;
}

/** The context for a reader whose data goes through `reshape`. */
export function readerContext(context: Context): Context {
  const { select = ".", where, comments } = context.options;
  const keepsAll = select === "." && !where && !limits(context.options);
  if (keepsAll) return context;
  return context.with({ options: { carriesComments: comments !== false, defersLosses: true } });
}

/** Reports the losses of the values that are kept, and leaves what the target can hold. */
export class PickedLosses {
  constructor(
    private readonly records: Records,
    private readonly context: Context,
  ) {}

  /** What is written of a value's annotation. The key of an `isRecord` value is not written. */
  keep(token: number, isRecord: boolean, keepsTag = true): Annotation | undefined {
    const annotation = this.records.annotations.of(token);
    if (!annotation) return undefined;
    const { carriesComments, carriesTags } = this.context.options;
    const losses = annotation.losses?.filter(({ code }) => !isRecord || code !== "key-as-string");
    // The record may yet be left out, so `limit` reports its losses.
    if (keepsTag && limits(this.context.options)) return new Annotation({ ...annotation, losses });
    for (const loss of losses ?? []) this.report(loss, token);
    const { above, after, below, tag } = annotation;
    const hasTag = tag !== undefined && carriesTags && keepsTag;
    if (tag !== undefined && !hasTag) this.report({ code: "tag-dropped", text: tag }, token);
    const lines = this.comments(annotation.lines, token);
    if (!hasTag && lines.length === 0) return undefined;
    const comments = carriesComments ? { above, after, below } : {};
    return new Annotation({ ...comments, tag: hasTag ? tag : undefined });
  }

  /** Takes a container around what is picked. Its tag and its key are left out, but how it was read still matters. */
  pass(token: number): void {
    for (const loss of this.records.annotations.of(token)?.losses ?? []) {
      if (loss.code !== "tag-dropped" && loss.code !== "key-as-string") this.report(loss, token);
    }
  }

  /** The lines, if the target can hold them. */
  comments(lines: CommentLines, token?: number): CommentLines {
    const { options } = this.context;
    if (options.carriesComments || limits(options)) return lines;
    for (const line of lines) if (line !== null) this.report({ code: "comments-dropped" }, token);
    return [];
  }

  private report(loss: DeferredLoss, token: number | undefined): void {
    const place = () => (token === undefined ? {} : this.records.placeOf(token));
    this.context.report.addDeferred(loss, place);
  }
}
