import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { spellString } from "@fsonl/convert/kit";
import { IDENTIFIER } from "./lexer.js";
import { wholeTypeOf } from "./numbers.js";
import { spellDatetime } from "./strings.js";

const LIST: Brackets = { open: "[", close: "]", width: 0, indent: "    " };
const TUPLE: Brackets = { ...LIST, open: "(", close: ")" };
const OBJECT: Brackets = { ...LIST, open: "{", close: "}" };

/** This many records decide whether the root is a list or a tuple. */
const SAMPLE = 1000;

const WHOLE = /^-?\d+$/;
const SPECIAL = /["\\\p{Cc}]/gu;

export function holdsNumber(text: string): boolean {
  return WHOLE.test(text) ? wholeTypeOf(text) !== undefined : Number.isFinite(+text);
}

export function write(out: Output): RecordWriter {
  if (out.shape === "document") return { record: (record) => out.print(spell(record, "")) };
  const kinds: string[] = [];
  let list: OpenList;
  let followsNull = false;
  return {
    survey: (record) => kinds.push(kindOf(record)) === SAMPLE,
    start() {
      list = out.list("", new Set(kinds).size > 1 ? TUPLE : LIST);
    },
    record(record) {
      list.add(spellItem(record, followsNull));
      followsNull = record.kind === "null";
    },
    end: () => list.close(),
  };
}

function spell(node: Node, text: string): Piece {
  const { kind, items, members } = node;
  if (kind === "array") {
    const first = items.length > 1 && kindOf(items[0]);
    const brackets = first && items.some((item) => kindOf(item) !== first) ? TUPLE : LIST;
    const parts = items.map((item, index) =>
      spellItem(item, index > 0 && items[index - 1].kind === "null"),
    );
    return { node, text, brackets, parts };
  }
  if (kind !== "object") return { node, text: text + spellScalar(node) };
  const isObject = members.every(({ key }) => IDENTIFIER.test(key));
  const parts = members.map((each) => spell(each, `${isObject ? each.key : quote(each.key)}: `));
  return { node, text, brackets: isObject ? OBJECT : LIST, parts };
}

/** Right after `Option::None`, a `{` or `(` would start its body. */
function spellItem(node: Node, followsNull: boolean): Piece {
  const piece = spell(node, "");
  const { brackets } = piece;
  if (!followsNull || !brackets || brackets === LIST) return piece;
  const close = `${brackets.close})`;
  return { ...piece, text: "Option::Some(", brackets: { ...brackets, close } };
}

function kindOf({ kind, text }: Node): string {
  return (kind === "number" && WHOLE.test(text) && wholeTypeOf(text)) || kind;
}

function spellScalar(node: Node): string {
  const { kind, text } = node;
  if (kind === "string") return quote(text);
  if (kind === "null") return "Option::None";
  if (kind === "datetime") return `d"${spellDatetime(text)}"`;
  const type = kindOf(node);
  if (type === "number") return text.replace("Infinity", "Inf");
  return type === "i64" || type === "u64" ? `${text}_${type}` : text;
}

function quote(text: string): string {
  return spellString(text, SPECIAL, (hex) => (hex === "0" ? "\\0" : `\\u{${hex}}`));
}
