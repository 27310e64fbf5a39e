import { type Context, checkHeap, SMALL_TEXT, type SourceText } from "@fsonl/convert/internal";
import { MAX_DEPTH, TOO_DEEP } from "@fsonl/core/internal";
import { Composer, CST, type Document, Lexer, Parser, type YAMLError } from "yaml";
import type { Version } from "./scalars.js";

/** Bytes of heap that the library takes. It builds a double-quoted string character by character. */
const HEAP = { perByte: 8, perLexeme: 300, perQuotedCharacter: 40, perScalarLine: 200 };

/** The parser's stack also holds the document and the scalar in hand. */
const MAX_STACK = MAX_DEPTH + 3;

/**
 * Every scalar stays text, to be resolved by us without rounding. The library's own check for
 * repeated keys is quadratic.
 */
const OPTIONS = {
  schema: "failsafe",
  resolveKnownTags: false,
  uniqueKeys: false,
  merge: false,
} as const;

/** Parses a piece into documents that have no errors, and reports its comments. */
export function compose(
  source: SourceText,
  context: Context,
): { document: Document.Parsed; version: Version | undefined }[] {
  const { text } = source;
  if (text.length > SMALL_TEXT) checkSize(source, context);
  const parser = new Parser();
  const composer = new Composer(OPTIONS);
  const documents: Document.Parsed[] = [];
  const directives = new DirectiveCheck(source);
  const take = (tokens: Iterable<CST.Token>) => {
    for (const token of tokens) {
      directives.see(token);
      documents.push(...composer.next(token));
    }
  };
  let previous = "";
  for (const lexeme of new Lexer().lex(text)) {
    const { offset } = parser;
    if (lexeme[0] === "#" && previous !== CST.SCALAR) {
      context.report.add("comments-dropped", () => ({ line: source.lineAt(offset) }));
    }
    take(parser.next(lexeme));
    if (parser.stack.length > MAX_STACK) {
      throw source.error("syntax_error", TOO_DEEP, offset, offset + 1, "flatten the value");
    }
    previous = lexeme;
  }
  take(parser.end());
  documents.push(...composer.end());
  const error = documents.flatMap(({ errors }) => errors)[0] ?? composer.streamInfo().errors[0];
  if (error) throw explain(source, error);
  directives.end();
  return documents.map((document) => ({
    document,
    version: directives.versions.get(document.range[0]),
  }));
}

/** Lexing alone takes little memory, and tells how much parsing would. */
function checkSize(source: SourceText, context: Context): void {
  const { text } = source;
  if (text.length * 2 * HEAP.perLexeme < context.platform.heapSize()) return;
  const [line, limit] = [source.lineAt(0), context.platform.heapSize()];
  let needed = text.length * HEAP.perByte;
  for (const lexeme of new Lexer().lex(text)) {
    needed += HEAP.perLexeme + (lexeme[0] === '"' ? lexeme.length * HEAP.perQuotedCharacter : 0);
    for (let at = lexeme.indexOf("\n", 1); at > 0; at = lexeme.indexOf("\n", at + 1)) {
      needed += HEAP.perScalarLine;
    }
    if (needed >= limit) checkHeap(context, needed, "this YAML document", line);
  }
}

function explain(source: SourceText, { message, pos, code }: YAMLError) {
  const hint =
    code === "TAB_AS_INDENT"
      ? "indent with spaces"
      : /^Missing closing .quote/.test(message)
        ? "close the string; if it goes on over several lines, indent them further than its key"
        : "check the indentation, and quote text that has `: ` or starts with punctuation";
  return source.error(
    "syntax_error",
    message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()),
    pos[0],
    pos[1],
    hint,
  );
}

/** The rules for directives that the library does not apply. */
class DirectiveCheck {
  /** By the offset of each document. The library lets `%YAML 1.1` spill into the next one. */
  readonly versions = new Map<number, Version>();
  private pending: CST.Directive[] = [];

  constructor(private readonly source: SourceText) {}

  see(token: CST.Token): void {
    if (token.type === "directive") {
      const isVersion = ({ source }: CST.Directive) => /^%YAML\s/.test(source);
      if (isVersion(token) && this.pending.some(isVersion)) {
        throw this.refuse(token, "a document has one %YAML directive at most");
      }
      this.pending.push(token);
    } else if (token.type === "document") {
      const version = this.pending
        .map(({ source }) => /^%YAML\s+(1\.[12])\b/.exec(source)?.[1])
        .find(Boolean);
      if (version) this.versions.set(token.offset, version as Version);
      this.pending = [];
    }
  }

  end(): void {
    if (this.pending.length > 0) {
      throw this.refuse(
        this.pending[0],
        "a directive needs a document after it, which starts with `---`",
      );
    }
  }

  private refuse({ offset, source }: CST.Directive, reason: string) {
    return this.source.error(
      "syntax_error",
      reason,
      offset,
      offset + source.length,
      "remove this directive",
    );
  }
}
