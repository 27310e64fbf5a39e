import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { spellString } from "@fsonl/convert/kit";

const INDENT = "    ";
const ARRAY: Brackets = { open: "[", close: "]", width: 100, indent: INDENT, comma: "each" };
const OBJECT: Brackets = { ...ARRAY, open: "{", close: "}", width: 0 };

const BARE = /^(?!(?:true|false|on|off|null|import|from|as)$)[A-Za-z_]\w*$/;

/** MON's own reader has no escape for the other control characters. */
const SPECIAL = /["\\\n\r\t]/g;

export function write(out: Output): RecordWriter {
  let list: OpenList | undefined;
  return {
    start() {
      if (out.shape === "document") return;
      const key = spellKey(out.wrap());
      out.text("{\n");
      list = out.list(key, ARRAY, INDENT);
    },
    record(record) {
      if (list) list.add(spell(record, ""));
      else if (record.kind === "object") out.print(spell(record, ""));
      else out.print({ text: "", brackets: OBJECT, parts: [spell(record, spellKey(out.wrap()))] });
    },
    end() {
      list?.close(",");
      if (list) out.text("}\n");
    },
  };
}

function spell(node: Node, text: string): Piece {
  if (node.kind === "array") {
    return { node, text, brackets: ARRAY, parts: node.items.map((item) => spell(item, "")) };
  }
  if (node.kind === "object") {
    const parts = node.members.map((member) => spell(member, spellKey(member.key)));
    return { node, text, brackets: OBJECT, parts };
  }
  const value = node.kind === "string" ? spellString(node.text, SPECIAL) : node.text;
  return { node, text: text + value };
}

function spellKey(key: string): string {
  return `${BARE.test(key) ? key : spellString(key, SPECIAL)}: `;
}
