import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { spellString, withoutExponent } from "@fsonl/convert/kit";
import { NAME } from "./declaration.js";
import { hasOnlyNames, Macros } from "./macros.js";

const LIST: Brackets = { open: "[", close: "]", width: 100, indent: "    ", comma: "each" };
const TALL_LIST: Brackets = { ...LIST, width: 0 };
const MAP: Brackets = { ...LIST, open: "{", close: "}" };
const CALL: Brackets = { ...LIST, open: "(", close: ")" };

const SPECIAL = /["\\]|[^ -\uffff]/g;

export function write(out: Output): RecordWriter {
  const macros = new Macros();
  const isList = out.shape !== "document";
  let hasContainers = false;
  let list: OpenList | undefined;

  function spell(node: Node, text: string, type?: string): Piece {
    if (node.kind === "array") {
      const brackets = node.items.some(isContainer) ? TALL_LIST : LIST;
      return { node, text, brackets, parts: node.items.map((item) => spell(item, "")) };
    }
    if (node.kind !== "object") return { node, text: text + spellScalar(node) };
    const macro = macros.nameOf(node, type);
    const parts = node.members.map((member) => spell(member, macro ? "" : spellKey(member)));
    return { node, text: text + (macro ?? ""), brackets: macro ? CALL : MAP, parts };
  }

  return {
    survey(record) {
      hasContainers ||= isContainer(record);
      if (isList || !hasOnlyNames(record)) macros.count(record, out.rootKey, out.typeOf(record));
      else for (const member of record.members) macros.count(member, member.key);
    },
    start() {
      const definitions = macros.define();
      if (definitions) out.text(`${definitions}\n`);
      if (isList) list = out.list(`${out.wrap()}: `, hasContainers ? TALL_LIST : LIST);
    },
    record(record) {
      if (list) list.add(spell(record, "", out.typeOf(record)));
      else if (!hasOnlyNames(record)) out.print(spell(record, `${out.wrap()}: `));
      else for (const member of record.members) out.print(spell(member, spellKey(member)));
    },
    end: () => list?.close(),
  };
}

function isContainer({ kind }: Node): boolean {
  return kind === "object" || kind === "array";
}

function spellKey({ key }: Node): string {
  return `${NAME.test(key) ? key : quote(key)}: `;
}

function spellScalar({ kind, text }: Node): string {
  if (kind === "string") return quote(text);
  if (kind === "number") return withoutExponent(text) ?? text;
  return kind === "null" ? "nil" : text;
}

function quote(text: string): string {
  return spellString(text, SPECIAL, (hex) => `\\u{${hex.padStart(4, "0")}}`);
}
