import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { fits64Bits, spellString, withoutExponent } from "@fsonl/convert/kit";

const OBJECT: Brackets = { open: "{", close: "}", width: 0, indent: "  " };
const TEMPLATE: Brackets = { ...OBJECT, open: "[", close: "]" };
const ARRAY: Brackets = { ...TEMPLATE, width: 100, comma: "between" };
const ROW: Brackets = { open: "", close: "", width: Number.POSITIVE_INFINITY, indent: "" };
const ROW_OBJECT: Brackets = { ...ROW, open: "{", close: "}", padding: " " };

const WORD =
  /^(?!(?:true|yes|on|false|no|off|template|map|include|step|preset|use|int|float|bool)$)[\p{L}_][\p{L}\p{Nd}_]*$/u;
const SPECIAL = /["\\\n\t]/g;

const QUOTED_KEY =
  "a key needs quotes, so JSSON's own reader drops its member, or moves what it holds up a level";

export function holdsNumber(text: string): boolean {
  return fits64Bits(text) && text !== "-9223372036854775808" && withoutExponent(text) !== undefined;
}

export function write(out: Output): RecordWriter {
  const speller = new Speller(out);
  if (out.shape === "document") {
    return {
      record(record) {
        const fitsTop =
          record.kind === "object" && record.members.every(({ key }) => WORD.test(key));
        if (fitsTop)
          for (const member of record.members) out.print(speller.member(member.key, member));
        else out.print(speller.member(out.wrap(), record));
      },
    };
  }
  let columns: string[] | undefined;
  let count = 0;
  let list: OpenList;
  return {
    survey(record) {
      if (count++ === 0) columns = columnsOf(record);
      if (columns && !isRow(record, columns)) columns = undefined;
      return !columns;
    },
    start() {
      const key = speller.key(out.wrap());
      if (count < 2) columns = undefined;
      list = columns ? out.list(`${key} `, TEMPLATE) : out.list(`${key} = `, ARRAY);
      if (columns) list.add(header(columns));
    },
    record: (record) => list.add(columns ? speller.row(record) : speller.value(record, "")),
    end: () => list.close(),
  };
}

class Speller {
  constructor(private readonly out: Output) {}

  member(name: string, node: Node): Piece {
    const { items } = node;
    const key = this.key(name, node);
    const columns = items.length > 1 && columnsOf(items[0]);
    if (columns && items.every((item) => isRow(item, columns))) {
      const parts = [header(columns), ...items.map((item) => this.row(item))];
      return { node, text: `${key} `, brackets: TEMPLATE, parts };
    }
    return this.value(node, node.kind === "object" ? `${key} ` : `${key} = `);
  }

  row(node: Node): Piece {
    const parts = node.members.map((cell) => this.value(cell, "", true));
    // JSSON's own reader would subtract it from the row above.
    if (parts[0].text.startsWith("-")) parts[0] = { text: `(${parts[0].text})` };
    return { node, text: "", brackets: ROW, parts };
  }

  value(node: Node, text: string, isInRow = false): Piece {
    const { kind } = node;
    if (kind === "array") {
      const parts = node.items.map((item) => this.value(item, "", isInRow));
      return { node, text, brackets: ARRAY, parts };
    }
    if (kind === "object") {
      const parts = node.members.map((each) =>
        isInRow
          ? this.value(each, `${this.key(each.key, each)} = `, true)
          : this.member(each.key, each),
      );
      return { node, text, brackets: isInRow ? ROW_OBJECT : OBJECT, parts };
    }
    if (kind === "string") return { node, text: text + this.string(node.text, node) };
    return { node, text: text + (kind === "number" ? withoutExponent(node.text) : node.text) };
  }

  key(key: string, node?: Node): string {
    if (WORD.test(key)) return key;
    this.out.notice(QUOTED_KEY);
    return this.string(key, node);
  }

  private string(text: string, node: Node | undefined): string {
    if (node && text.includes("\0")) {
      const hint = "remove it, or convert to a format that has an escape for it";
      const reason = "this text holds U+0000, which ends the input for JSSON's own reader";
      throw this.out.refuse(node, reason, hint);
    }
    return spellString(text, SPECIAL);
  }
}

function columnsOf({ members }: Node): string[] | undefined {
  const keys = members.map(({ key }) => key);
  return keys.length > 0 && keys.every((key) => WORD.test(key)) ? keys : undefined;
}

/** Whether a record can be a template row: an array in a cell would expand, and a row has no room for comments. */
function isRow({ members, hasCommentsInside }: Node, columns: readonly string[]): boolean {
  const isCell = ({ key, kind }: Node, index: number) => key === columns[index] && kind !== "array";
  return !hasCommentsInside && members.length === columns.length && members.every(isCell);
}

function header(columns: readonly string[]): Piece {
  return { text: `template { ${columns.join(", ")} }` };
}
