import {
  type Annotation,
  type CommentLines,
  CommentPlacer,
  escapeKey,
} from "@fsonl/engine/internal";
import { isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import type { ParsedSegment } from "./compose.js";
import { isMergeKey } from "./merge.js";

/** The node of one record. `start` is the offset of its dash or its `---`, if it has one. */
export interface RecordNode {
  readonly node: ParsedNode | null;
  readonly start: number | undefined;
}

interface YamlPosition {
  readonly start: number;
  end: number;
  readonly isContainer: boolean;
  readonly root: RecordNode;
  readonly pointer: string;
}

/** Each record's comments, by JSON Pointer. Those on a merge key go to the next member. */
export function findComments(
  { source: { text }, comments, dashes }: ParsedSegment,
  roots: readonly RecordNode[],
  isStart: boolean,
): { head: CommentLines; byRoot: Map<RecordNode, Map<string, Annotation>>; foot: CommentLines } {
  const members: YamlPosition[] = [];
  const columnOf = (offset: number) => offset - text.lastIndexOf("\n", offset) - 1;

  /** Adds a node and its children. Returns its end, since its `range` includes later comments. */
  function visit(
    root: RecordNode,
    node: ParsedNode | null,
    pointer: string,
    start: number | undefined,
    least: number,
  ): number {
    const isContainer = isMap(node) || isSeq(node);
    const isBlock = isContainer && !node.flow;
    // What is commented out under `key: {}` is meant to go inside it.
    const isOpenEnded =
      isContainer &&
      node.items.length === 0 &&
      start !== undefined &&
      /^ *[#\r\n]/.test(text.slice(node.range[1], node.range[1] + 80));
    const indent = isBlock
      ? columnOf(node.range[0])
      : isOpenEnded
        ? columnOf(start) + 1
        : undefined;
    let end = !node || isBlock || node.range[0] === node.range[1] ? least : node.range[1];
    const member = { root, pointer, start: start ?? 0, end, isContainer, indent };
    if (start !== undefined) members.push(member);
    for (const [index, item] of isSeq(node) ? node.items.entries() : []) {
      const dash = dashes.get(item);
      end = Math.max(
        end,
        visit(root, item, `${pointer}/${index}`, dash ?? item.range[0], (dash ?? 0) + 1),
      );
    }
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isScalar(key) || isMergeKey(key)) continue;
      end = Math.max(
        end,
        visit(
          root,
          value,
          `${pointer}/${escapeKey(String(key.value ?? ""))}`,
          key.range[0],
          key.range[1] + 1,
        ),
      );
    }
    member.end = end;
    return end;
  }
  for (const root of roots) visit(root, root.node, "", root.start, (root.start ?? 0) + 1);

  const spans = comments.map((start) => {
    const line = text.slice(start + 1, text.indexOf("\n", start)).replace(/\r$/, "");
    return { start, end: start + 1 + line.length, text: line };
  });
  const { head, annotations, foot } = CommentPlacer.placeAll(text, spans, members, {
    to: text.length,
    isStart,
  });
  const byRoot = new Map<RecordNode, Map<string, Annotation>>();
  for (const [{ root, pointer }, annotation] of annotations) {
    byRoot.set(root, (byRoot.get(root) ?? new Map()).set(pointer, annotation));
  }
  return { head, byRoot, foot };
}
