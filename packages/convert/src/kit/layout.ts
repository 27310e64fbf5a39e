import type { Node } from "./nodes.js";

/** How the parts of a container are laid out. */
export interface Brackets {
  readonly open: string;
  readonly close: string;
  /** The column that it may reach on one line. Past that, or with comments inside, each part has a line. */
  readonly width: number;
  /** On one line: what stands between two parts, `", "` by default, and just inside the brackets. */
  readonly separator?: string;
  readonly padding?: string;
  /** On lines of their own: how far the parts are indented, and which of them a comma follows. */
  readonly indent: string;
  readonly comma?: "each" | "between";
}

/** A value as its format spells it, before it is laid out. */
export interface Piece {
  /** The node whose comments go with it. */
  readonly node?: Node;
  /** All of a scalar, or what goes before the brackets. A member's includes its key. */
  readonly text: string;
  readonly brackets?: Brackets;
  readonly parts?: readonly Piece[];
  /**
   * Set on a last part that would swallow a comment between it and the closing bracket. Its own
   * comments then go above it, and those below it go after the bracket.
   */
  readonly swallowsComments?: boolean;
}

/** A container whose parts come one at a time, as the records of a list do. */
export interface OpenList {
  add(part: Piece): void;
  close(tail?: string): void;
}

/** What a layout needs of its output. */
export interface Page {
  text(text: string): void;
  /** Whole lines, with the comments that go above a node. Each comment is given only once. */
  above(node: Node, indent?: string): string;
  /** The same, for a node that goes on one line: with all that is inside it too. */
  allAbove(node: Node, indent?: string): string;
  /** The comment that ends the line on which a node starts, with a space before it. */
  after(node: Node): string;
  /** Whole lines, with the comments after the last member of a container. */
  below(node: Node, indent?: string): string;
}

export function print(page: Page, piece: Piece, indent: string, tail: string): void {
  const lineEnd = printBody(page, piece, indent, tail.length);
  page.text(tail + lineEnd);
}

/** Buffers parts while all of them may still fit on one line. */
export function openList(page: Page, text: string, brackets: Brackets, indent: string): OpenList {
  const held: Piece[] = [];
  let room = brackets.width - indent.length;
  let lines: MultilineContainer | undefined;
  return {
    add(part) {
      if (!lines) {
        const hasComments = part.node?.comments || part.node?.hasCommentsInside;
        const line = hasComments ? undefined : oneLine(part, room);
        if (line !== undefined) {
          room -= line.length + 1;
          held.push(part);
          return;
        }
        lines = new MultilineContainer(page, { text }, brackets, indent);
        for (const earlier of held) lines.add(earlier);
      }
      lines.add(part);
    },
    close(tail = "") {
      if (lines) page.text(tail + lines.close());
      else print(page, { text, brackets, parts: held }, indent, tail);
    },
  };
}

/** Writes a piece, but returns its trailing comment and line feed, because a comma may have to go before them. */
function printBody(page: Page, piece: Piece, indent: string, reserved: number): string {
  const { node, brackets, parts = [] } = piece;
  const room =
    brackets && parts.length > 0
      ? brackets.width - indent.length - reserved
      : Number.POSITIVE_INFINITY;
  const line = brackets && node?.hasCommentsInside ? undefined : oneLine(piece, room);
  if (line === undefined && brackets) {
    const lines = new MultilineContainer(page, piece, brackets, indent);
    for (const part of parts) lines.add(part);
    return lines.close();
  }
  if (node) {
    const isAllAbove = node.hasCommentsInside || piece.swallowsComments;
    page.text(isAllAbove ? page.allAbove(node, indent) : page.above(node, indent));
  }
  page.text(indent + line);
  return node?.comments ? `${page.after(node)}\n${page.below(node, `${indent}  `)}` : "\n";
}

/** The piece on one line, if it fits. Giving up early keeps the attempts at every level linear. */
function oneLine({ text, brackets, parts = [] }: Piece, room: number): string | undefined {
  if (text.length > room) return undefined;
  if (!brackets) return text;
  const { open, close, separator = ", ", padding = "" } = brackets;
  if (parts.length === 0) return text + open + close;
  if (brackets.width === 0) return undefined;
  const end = padding + close;
  let line = text + open + padding;
  for (let index = 0; index < parts.length; index++) {
    if (index > 0) line += separator;
    if (parts[index].node?.comments) return undefined;
    const part = oneLine(parts[index], room - line.length - end.length);
    if (part === undefined) return undefined;
    line += part;
  }
  return line + end;
}

/** A container with a line for each part. */
class MultilineContainer {
  private readonly inner: string;
  private lineEnd: string;
  private last: Piece | undefined;

  constructor(
    private readonly page: Page,
    private readonly piece: Piece,
    private readonly brackets: Brackets,
    private readonly indent: string,
  ) {
    const { node, text } = piece;
    this.inner = indent + brackets.indent;
    page.text(`${node ? page.above(node, indent) : ""}${indent}${text}${brackets.open}`);
    this.lineEnd = `${node ? page.after(node) : ""}\n`;
  }

  add(part: Piece): void {
    const comma = this.brackets.comma ? "," : "";
    this.page.text(this.last ? comma + this.lineEnd : this.lineEnd);
    this.last = part;
    this.lineEnd = printBody(this.page, part, this.inner, comma.length);
  }

  /** Returns the end of the last line, as `printBody` does. */
  close(): string {
    const { page, piece, brackets, last } = this;
    const comma = last && brackets.comma === "each" ? "," : "";
    const isOutside = last?.swallowsComments;
    const below = piece.node ? page.below(piece.node, isOutside ? this.indent : this.inner) : "";
    page.text(`${comma}${this.lineEnd}${isOutside ? "" : below}${this.indent}${brackets.close}`);
    return isOutside ? `\n${below}` : "\n";
  }
}
