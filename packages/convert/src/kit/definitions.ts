import type { Comment, MemberSpan } from "@fsonl/engine/internal";
import type { Span } from "./source.js";

interface Part<M> {
  readonly comments: Comment[];
  readonly members: M[];
}

/**
 * Parts a file's comments and members into the rest, which comes first, and those of each definition.
 * A comment that follows the line of a definition's last member is among the rest.
 */
export function partByDefinition<M extends MemberSpan>(
  text: string,
  all: Part<M>,
  definitions: readonly Span[],
): Part<M>[] {
  if (definitions.length === 0) return [all];
  const outermost: (Part<M> & { start: number; end: number; lastEnd: number })[] = [];
  for (const { start, end } of definitions.toSorted((left, right) => left.start - right.start)) {
    if (start >= (outermost.at(-1)?.end ?? 0))
      outermost.push({ start, end, lastEnd: start, comments: [], members: [] });
  }
  const around = (offset: number) => {
    let [low, high] = [0, outermost.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (outermost[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return outermost[low]?.start <= offset ? outermost[low] : undefined;
  };
  const rest: Part<M> = { comments: [], members: [] };
  for (const member of all.members) {
    const part = around(member.start);
    if (part) part.lastEnd = Math.max(part.lastEnd, member.end);
    (part ?? rest).members.push(member);
  }
  for (const comment of all.comments) {
    const part = around(comment.start);
    const isInside = part?.members.length && text.lastIndexOf("\n", comment.start) < part.lastEnd;
    (part && isInside ? part : rest).comments.push(comment);
  }
  return [rest, ...outermost.filter(({ comments }) => comments.length > 0)];
}
