import type { Comment } from "@fsonl/engine/internal";
import type { Span } from "./source.js";

interface Section<M> {
  readonly comments: Comment[];
  readonly members: M[];
}

/**
 * Splits a file's comments and members into sections: first all outside its definitions (templates,
 * presets), then one for each definition. A comment below a definition's last member counts as
 * outside.
 */
export function splitByDefinition<M extends Pick<Span, "start" | "end">>(
  text: string,
  all: Section<M>,
  definitions: readonly Span[],
): Section<M>[] {
  if (definitions.length === 0) return [all];
  const outermost: (Section<M> & { start: number; end: number; lastEnd: number })[] = [];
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
  const rest: Section<M> = { comments: [], members: [] };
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
