import { Byte, Token } from "@fsonl/core/internal";
import {
  Annotation,
  CommentPlacer,
  type DeferredLoss,
  Rewriter,
  type Shape,
} from "@fsonl/engine/internal";
import type { BuiltMember, ModelBuilder } from "./builder.js";
import { splitByDefinition } from "./comment-sections.js";
import type { ReadState } from "./read-state.js";
import type { Source } from "./source.js";
import { Wrapper } from "./wrapper.js";

type Comments = ModelBuilder["comments"];

/** Comments by the token of their value, and those that start and end the file. */
type Placed = Record<"head" | "foot", (string | null)[]> & { annotations: Map<number, Annotation> };

/** Turns what a reader has built into model lines: it places comments, drops repeated keys and unwraps the root key. */
export class ModelEmitter {
  /** Whether any comment has been written. */
  isAnnotated = false;
  private readonly rewriter = new Rewriter();

  constructor(
    private readonly source: Source,
    private readonly builder: ModelBuilder,
    private readonly state: ReadState,
  ) {}

  /** Ends one call of a streaming reader, which began at offset `from` and built one record or none. */
  record(from: number, isStart: boolean): void {
    const { builder } = this;
    const { out } = builder;
    const start = builder.end();
    const isEmpty = out.length === start;
    const losses = this.placeLosses(0);
    const isPlain = builder.comments.length === 0 && !this.hasBlankLines(from);
    if (isPlain && !builder.hasRepeats && losses.size === 0) {
      if (!isEmpty) out.byte(Byte.LineFeed);
      return;
    }
    const placed = this.place(unique(builder.comments), from, isStart);
    if (isEmpty) out.text(Annotation.commentLine(placed.foot));
    else this.rewrite(start, placed, losses);
  }

  /** Ends the value of a whole file. An array is a list, and an empty file is an empty list. */
  file(mayBeWrapped: boolean): { shape: Shape; bytes: Uint8Array } {
    const { builder, source } = this;
    const { out, soleMember } = builder;
    builder.end();
    if (out.length === 0) {
      this.record(0, true);
      return { shape: "list", bytes: out.take() };
    }
    const isArrayAt = (offset: number) => out.peek()[offset] === Byte.OpenBracket;
    const holds = (name: string, isList: boolean) =>
      soleMember?.key === name && isArrayAt(soleMember.start) === isList;
    const all = unique(builder.comments);
    const own = all.filter((comment) => comment.source === source);
    const { wrapper, comments } = mayBeWrapped
      ? Wrapper.read(source.lines, own, holds)
      : { comments: own };
    const included = all.filter((comment) => comment.source !== source);
    const placed = this.place([...comments, ...included], 0, true);
    const shape = wrapper?.shape ?? (isArrayAt(0) ? "list" : "document");
    const [isWrapped, isList] = [wrapper !== undefined, shape !== "document"];
    const losses = this.placeLosses(isWrapped ? 3 * Token.Size : Token.Size);
    if (!this.isAnnotated && !builder.hasRepeats)
      return { shape, bytes: builder.toLines(isWrapped, isList) };
    this.rewrite(0, placed, losses, isWrapped, isList);
    return { shape, bytes: out.take() };
  }

  /**
   * Assigns comments to members. An included file's first comments go above its first member, and
   * its last ones to the end of the input.
   */
  private place(comments: Comments, from: number, isStart: boolean): Placed {
    const annotations = new Map<number, Annotation>();
    const [head, foot]: (string | null)[][] = [[], []];
    if (!this.state.context.options.carriesComments) {
      for (const { source, start } of comments) source.lose("comments-dropped", start);
      return { head, foot, annotations };
    }
    const files = groupByFile(comments);
    if (!files.has(undefined) && this.hasBlankLines(from)) files.set(undefined, []);
    const members = groupByFile(files.size > 0 ? this.builder.members() : []);
    for (const [name, inFile] of files) {
      this.isAnnotated = true;
      const { text, definitions } = inFile[0]?.source ?? this.source;
      const all = { comments: inFile, members: members.get(name) ?? [] };
      for (const [index, part] of splitByDefinition(text, all, definitions).entries()) {
        const start = index === 0 ? 0 : text.lastIndexOf("\n", part.comments[0].start) + 1;
        const isMain = name === undefined && index === 0;
        const where = isMain
          ? { from, to: this.source.at, isStart }
          : { from: start, isStart: false };
        const placed = CommentPlacer.placeAll(text, part.comments, part.members, where);
        for (const [{ token }, annotation] of placed.annotations)
          annotations.set(token, annotation);
        for (const line of placed.head) head.push(line);
        for (const line of placed.foot) foot.push(line);
      }
    }
    return { head, foot, annotations };
  }

  private hasBlankLines(from: number): boolean {
    const { text, at } = this.source;
    return (
      this.state.context.options.carriesBlankLines === true &&
      CommentPlacer.hasBlankLine(text, from, at)
    );
  }

  /**
   * Attaches each deferred loss to the innermost member around it, from `firstToken` on. A loss with
   * no certain member is reported at once.
   */
  private placeLosses(firstToken: number): Map<number, DeferredLoss[]> {
    const { builder, state } = this;
    const placed = new Map<number, DeferredLoss[]>();
    if (state.deferred.length === 0) return placed;
    const members = (builder.hasTrees && state.mayHaveCopied ? [] : builder.members())
      .filter(({ source, token }) => !source.name && token >= firstToken)
      .sort((left, right) => left.start - right.start || left.token - right.token);
    const open: BuiltMember[] = [];
    let next = 0;
    for (const loss of state.deferred.splice(0).sort((left, right) => left.at - right.at)) {
      while (members[next]?.start <= loss.at) open.push(members[next++]);
      while (open.length > 0 && open[open.length - 1].end <= loss.at) open.pop();
      const token = open.at(-1)?.token;
      if (token === undefined) state.context.report.addDeferred(loss, () => ({}));
      else if (placed.has(token)) placed.get(token)?.push(loss);
      else placed.set(token, [loss]);
    }
    this.isAnnotated ||= placed.size > 0;
    return placed;
  }

  /** Writes the value at `start` again, with its annotations and without its repeated keys. */
  private rewrite(
    start: number,
    { head, foot, annotations }: Placed,
    losses: Map<number, DeferredLoss[]>,
    isWrapped = false,
    isList = false,
  ): void {
    const { out, hasRepeats } = this.builder;
    const tape = this.rewriter.takeBack(out, start);
    for (const [token, own] of losses) {
      const lost = new Annotation({ losses: own });
      annotations.set(token, annotations.get(token)?.join(lost) ?? lost);
    }
    const annotationOf = (token: number) => annotations.get(token);
    const keysOf = (object: number) => {
      const keys = new Map<string, number>();
      for (const key of tape.children(object)) {
        const replaced = keys.get(tape.string(key));
        keys.set(tape.string(key), key);
        if (replaced === undefined || annotations.size === 0) continue;
        const above: (string | null)[] = [];
        for (let token = replaced; token < tape.nextKey(replaced); token += Token.Size) {
          for (const line of annotations.get(token)?.lines ?? []) above.push(line);
        }
        const winner = key + Token.Size;
        if (above.length > 0)
          annotations.set(winner, new Annotation({ above }).join(annotations.get(winner)));
      }
      return keys.values();
    };
    const changes = hasRepeats ? { annotationOf, keysOf } : { annotationOf };
    this.rewriter.printFile(out, changes, { head, foot, isWrapped, isList });
  }
}

/** Drops duplicates: a reader passes a comment twice when it looks ahead or includes a file again. */
function unique(comments: Comments): Comments {
  return [...groupByFile(comments).values()].flatMap((inFile) =>
    inFile
      .sort((left, right) => left.start - right.start)
      .filter(({ start }, index) => start !== inFile[index - 1]?.start),
  );
}

function groupByFile<T extends { readonly source: Source }>(
  all: readonly T[],
): Map<string | undefined, T[]> {
  const groups = new Map<string | undefined, T[]>();
  for (const each of all) {
    const group = groups.get(each.source.name) ?? [];
    groups.set(each.source.name, group);
    group.push(each);
  }
  return groups;
}
