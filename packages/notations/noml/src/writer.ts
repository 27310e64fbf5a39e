import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { spellString } from "@fsonl/convert/kit";

const ARRAY: Brackets = { open: "[", close: "]", width: 100, indent: "  ", comma: "each" };
const INLINE: Brackets = {
  open: "{",
  close: "}",
  width: Number.POSITIVE_INFINITY,
  padding: " ",
  indent: "  ",
  comma: "between",
};

/** A table about this wide or less is not worth a header or dotted keys. */
const SHORT = 72;

const BARE = /^(?!(?:true|false|null|env|include)$)[\p{L}_][\p{L}\w]*$/u;
const SPECIAL = /["\\\p{Cc}]|\$(?=\{)/gu;

const NOTICES = {
  key: "a key needs quotes, which NOML's own reader takes for part of the key",
  initial: "a key starts with a letter outside ASCII, which NOML's own reader refuses",
  reference: "a text holds `${`, which NOML's own reader refuses in every spelling",
  comment:
    "a comment stands in an array, where NOML's own reader refuses it; --no-comments leaves it out",
};

export function write(out: Output): RecordWriter {
  const writer = new TableWriter(out);
  if (out.shape === "document") {
    return {
      record: (record) =>
        record.kind === "object"
          ? writer.table(record, "")
          : writer.pair(writer.key(out.wrap()), record),
    };
  }
  let hasOnlyTables: boolean | undefined;
  let key = "";
  let list: OpenList | undefined;
  return {
    survey(record) {
      hasOnlyTables = record.kind === "object";
      return !hasOnlyTables;
    },
    start() {
      key = writer.key(out.wrap());
      if (!hasOnlyTables) list = out.list(`${key} = `, ARRAY);
    },
    record(record) {
      if (list && (hasOwnComment(record) || record.hasCommentsInside)) out.notice(NOTICES.comment);
      if (list) list.add(writer.inline(record, ""));
      else writer.item(record, key);
    },
    end: () => list?.close(),
  };
}

/** Lays out tables as a person would, without moving a key. */
class TableWriter {
  private hasWritten = false;

  constructor(private readonly out: Output) {}

  /** Only trailing members can have a header, because a header captures all the keys after it. */
  table(node: Node, path: string): void {
    const { members } = node;
    const first = members.findLastIndex((member) => !isTable(member) && !isTableArray(member)) + 1;
    for (const [index, member] of members.entries()) {
      const key = this.key(member.key);
      const inner = path ? `${path}.${key}` : key;
      if (index < first) this.pair(key, member);
      else if (isTable(member)) {
        this.header(`[${inner}]`, member);
        this.table(member, inner);
      } else {
        const lead = this.leading(member);
        for (const item of member.items)
          this.item(item, inner, item === member.items[0] ? lead : "");
        this.out.text(this.out.below(member));
      }
    }
    this.out.text(this.out.below(node));
  }

  /** Writes one `[[path]]` table. NOML's own reader accepts no header nested under it. */
  item(node: Node, path: string, lead = ""): void {
    this.header(`[[${path}]]`, node, lead);
    for (const member of node.members) this.pair(this.key(member.key), member, true);
    this.out.text(this.out.below(node));
  }

  pair(key: string, node: Node, isInItem = false): void {
    const { out } = this;
    this.hasWritten = true;
    if (isTable(node) && (node.hasCommentsInside || (!isInItem && roomAfter(node, SHORT) < 0))) {
      out.text(this.leading(node) + (node.members.length === 0 ? `${key} = {}\n` : ""));
      for (const member of node.members)
        this.pair(`${key}.${this.key(member.key)}`, member, isInItem);
      out.text(out.below(node));
      return;
    }
    if (node.hasCommentsInside) out.notice(NOTICES.comment);
    out.print(this.inline(node, `${key} = `));
  }

  inline(node: Node, text: string): Piece {
    if (node.kind === "array") {
      const parts = node.items.map((item) => this.inline(item, ""));
      return { node, text, brackets: ARRAY, parts };
    }
    if (node.kind === "object") {
      const parts = node.members.map((member) => this.inline(member, `${this.key(member.key)} = `));
      return { node, text, brackets: INLINE, parts };
    }
    if (node.kind === "string") return { node, text: text + this.string(node.text) };
    return { node, text: text + node.text.replace("NaN", "nan").replace("Infinity", "inf") };
  }

  key(key: string): string {
    if (BARE.test(key)) {
      if (key.charCodeAt(0) > 0x7f) this.out.notice(NOTICES.initial);
      return key;
    }
    this.out.notice(NOTICES.key);
    return this.string(key);
  }

  private string(text: string): string {
    if (text.includes("${")) this.out.notice(NOTICES.reference);
    return spellString(text, SPECIAL);
  }

  private header(header: string, node: Node, lead = ""): void {
    const lines = `${lead}${this.out.above(node)}${header}${this.out.after(node)}\n`;
    this.out.text(this.hasWritten && !lines.startsWith("\n") ? `\n${lines}` : lines);
    this.hasWritten = true;
  }

  /** The comments of a container that has no line of its own. */
  private leading(node: Node): string {
    const above = this.out.above(node);
    const after = this.out.after(node);
    return above + (after && `${after.slice(1)}\n`);
  }
}

function hasOwnComment({ comments: { above = [], after, below = [] } = {} }: Node): boolean {
  return [...above, after, ...below].some((line) => typeof line === "string");
}

function isTable({ kind }: Node): boolean {
  return kind === "object";
}

function isTableArray({ items }: Node): boolean {
  return items.length > 0 && items.every(isTable);
}

/** About how much of `room` is left after a value on one line. It stops once that is negative. */
function roomAfter(node: Node, room: number): number {
  let left = room - node.text.length - 4;
  for (const child of isTable(node) ? node.members : node.items) {
    if (left < 0) break;
    left = roomAfter(child, left - (isTable(node) ? child.key.length + 3 : 0));
  }
  return left;
}
