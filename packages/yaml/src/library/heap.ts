import type { Context, SourceText } from "@fsonl/engine/internal";
import { LooseLexer } from "./lexer.js";

/** Bytes of heap that the library takes. It builds a double-quoted string character by character. */
const HEAP = {
  perByte: 8,
  perLexeme: 300,
  perBareNode: 500,
  perQuotedCharacter: 40,
  perScalarLine: 200,
};

/** Asking for the heap's size has a cost, and an ordinary segment is below this size. */
const ALWAYS_FITS = 2 ** 15;

/** These make nodes out of fewer lexemes than a scalar takes: collections, and empty values. */
const BARE = /^(?:[[{?]|-$)/;

/** Refuses a text that would not fit the heap, estimated by lexing, which takes little memory. */
export function checkSize(source: SourceText, context: Context): void {
  const { text } = source;
  if (text.length <= ALWAYS_FITS) return;
  const limit = context.platform.heapSize();
  if (text.length * (HEAP.perByte + HEAP.perLexeme + HEAP.perBareNode) < limit) return;
  let needed = text.length * HEAP.perByte;
  let previous = "";
  for (const lexeme of new LooseLexer().lex(text)) {
    needed += HEAP.perLexeme + (lexeme[0] === '"' ? lexeme.length * HEAP.perQuotedCharacter : 0);
    if (BARE.test(lexeme) || (lexeme === ":" && /^[,[{]/.test(previous)))
      needed += HEAP.perBareNode;
    if (lexeme.trim()) previous = lexeme;
    for (let at = lexeme.indexOf("\n", 1); at > 0; at = lexeme.indexOf("\n", at + 1)) {
      needed += HEAP.perScalarLine;
    }
    if (needed >= limit) context.checkHeap(needed, "this YAML document", source.lineAt(0));
  }
}
