import { type Annotation, CommentPlacer, Pointers } from "@fsonl/engine/internal";
import { isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import type { ParsedSegment } from "./compose.js";
import { isMergeKey } from "./node-reader.js";

/** The node of one record. `start` is the offset of its dash or its `---`, if it has one. */
export interface RecordNode {
  readonly node: ParsedNode | null;
  readonly start: number | undefined;
  /** By JSON Pointer. */
  comments?: Map<string, Annotation>;
}

interface YamlPosition {
  readonly start: number;
  end: number;
  readonly isContainer: boolean;
  readonly indent: number | undefined;
  readonly root: RecordNode;
  readonly pointer: string;
}

/** Gives each record its comments, and returns those around all. Those on a merge key go to the next member. */
export function placeComments(segment: ParsedSegment, roots: RecordNode[], isStart: boolean) {
  const { text } = segment.source;
  const members: YamlPosition[] = [];
  const columnOf = (offset: number) => offset - text.lastIndexOf("\n", offset) - 1;

  function indentOf({ node, start }: RecordNode): number | undefined {
    if (!isMap(node) && !isSeq(node)) return undefined;
    if (!node.flow) return columnOf(node.range[0]);
    if (node.items.length > 0 || start === undefined) return undefined;
    // What is commented out under `key: {}` is meant to go inside it.
    const endsLine = /^ *[#\r\n]/.test(text.slice(node.range[1], node.range[1] + 80));
    return endsLine ? columnOf(start) + 1 : undefined;
  }

  /** Adds a node and its children. Returns its end, since its `range` includes later comments. */
  function visit(root: RecordNode, own: RecordNode, pointer: string, least: number): number {
    const { node, start = 0 } = own;
    const isContainer = isMap(node) || isSeq(node);
    const isBlock = isContainer && !node.flow;
    const end = !node || isBlock || node.range[0] === node.range[1] ? least : node.range[1];
    const member = { root, pointer, start, end, isContainer, indent: indentOf(own) };
    if (own.start !== undefined) members.push(member);
    const add = (step: string | number, child: RecordNode, least: number) => {
      member.end = Math.max(member.end, visit(root, child, `${pointer}/${step}`, least));
    };
    for (const [index, item] of isSeq(node) ? node.items.entries() : []) {
      const dash = segment.dashes.get(item);
      add(index, { node: item, start: dash ?? item.range[0] }, (dash ?? 0) + 1);
    }
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isScalar(key) || isMergeKey(key)) continue;
      const step = Pointers.escape(`${key.value ?? ""}`);
      add(step, { node: value, start: key.range[0] }, key.range[1] + 1);
    }
    return member.end;
  }
  for (const root of roots) visit(root, root, "", (root.start ?? 0) + 1);

  const bounds = { to: text.length, isStart };
  const placed = CommentPlacer.placeAll(text, segment.comments, members, bounds);
  for (const [{ root, pointer }, annotation] of placed.annotations) {
    root.comments = (root.comments ?? new Map()).set(pointer, annotation);
  }
  return { head: placed.head, foot: placed.foot };
}
