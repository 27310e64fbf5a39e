import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import { IDENTIFIER } from "./lexer.js";

export function write(out: Output): RecordWriter {
  const { indent = 2 } = out.options;
  const step = " ".repeat(indent);
  const lines: Brackets = { open: "[", close: "]", width: 0, indent: step, comma: "each" };
  const array = indent > 0 ? lines : { ...lines, width: Number.POSITIVE_INFINITY };
  const object = { ...array, open: "{", close: "}" };
  function spell(node: Node, text = ""): Piece {
    if (node.kind === "array") {
      return { node, text, brackets: array, parts: node.items.map((item) => spell(item)) };
    }
    if (node.kind === "object") {
      const parts = node.members.map((member) =>
        spell(member, `${IDENTIFIER.test(member.key) ? member.key : quote(member.key)}: `),
      );
      return { node, text, brackets: object, parts };
    }
    return { node, text: text + (node.kind === "string" ? quote(node.text) : node.text) };
  }
  let list: OpenList | undefined;
  return {
    start() {
      if (out.shape !== "document") list = out.list("", lines);
    },
    record: (record) => (list ? list.add(spell(record)) : out.print(spell(record))),
    end: () => list?.close(),
  };
}

/** The specification asks writers to escape the two separators that end a line in JavaScript. */
function quote(text: string): string {
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}
