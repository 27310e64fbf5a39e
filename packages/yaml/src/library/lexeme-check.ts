import type { Comment } from "@fsonl/engine/internal";
import { CST, type Document, isMap, isScalar, isSeq, type ParsedNode } from "yaml";

/**
 * Checks the composed nodes against the lexemes, because the library leaves some misplaced text
 * out without an error, such as a list under `? key` that has no `:`.
 */
export class LexemeCheck {
  readonly comments: Comment[] = [];
  /** Where the dash of each item stands. */
  readonly dashes = new Map<ParsedNode, number>();
  /** Where each scalar, alias, anchor, tag, dash and opening bracket starts. */
  private readonly starts: number[] = [];
  private matched = 0;
  private atScalar = false;
  private inBlockScalar = false;

  constructor(private readonly text: string) {}

  add(lexeme: string, offset: number): void {
    if (this.atScalar) {
      // A block scalar is known by its header.
      if (lexeme && !this.inBlockScalar) this.starts.push(offset);
      this.atScalar = this.inBlockScalar = false;
    } else if (lexeme[0] === CST.SCALAR) this.atScalar = true;
    else if (lexeme[0] === "#") {
      this.comments.push({ start: offset, end: offset + lexeme.length, text: lexeme.slice(1) });
    } else if (/^[-|>"'*&![{]/.test(lexeme) && lexeme !== "---") {
      this.inBlockScalar ||= lexeme[0] === "|" || lexeme[0] === ">";
      this.starts.push(offset);
    }
  }

  /** The offset of the first lexeme that is in no node of these documents. */
  findIgnored(documents: readonly Document.Parsed[]): number | undefined {
    for (const { range, contents } of documents) {
      if (this.starts[this.matched] < range[0]) break;
      this.match(contents);
    }
    return this.starts[this.matched];
  }

  /** Matching stops for good at the first lexeme that belongs to no node. */
  private match(node: ParsedNode | null): void {
    if (!node) return;
    const [start, end] = node.range;
    if (node.anchor) this.takeBefore(start, "&!");
    if (node.tag) this.takeBefore(start, "&!");
    if (isSeq(node)) {
      if (node.flow) this.takeAt(start);
      for (const item of node.items) {
        if (!node.flow) this.takeDash(item);
        this.match(item);
      }
    } else if (isMap(node)) {
      // The pair in `[a: 1]` is a mapping without a bracket of its own.
      if (node.flow && node.items[0]?.key.range[0] !== start) this.takeAt(start);
      for (const { key, value } of node.items) {
        this.match(key);
        this.match(value);
      }
    } else if (!isScalar(node) || end > start) this.takeAt(start);
  }

  private takeAt(offset: number): void {
    if (this.starts[this.matched] === offset) this.matched++;
  }

  /** An item has one dash. If two come before it, the library ignored the first. */
  private takeDash(node: ParsedNode): void {
    const [item] = node.range;
    const second = this.starts[this.matched + 1];
    this.dashes.set(node, this.starts[this.matched]);
    if (!(second < item && this.text[second] === "-")) this.takeBefore(item, "-");
  }

  private takeBefore(offset: number, marks: string): void {
    const next = this.starts[this.matched];
    if (next <= offset && marks.includes(this.text[next])) this.matched++;
  }
}
