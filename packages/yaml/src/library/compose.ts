import { joinHints, Limit, TOO_DEEP } from "@fsonl/core/internal";
import type { Comment, SourceText } from "@fsonl/engine/internal";
import { Composer, type CST, type Document, type ParsedNode, Parser } from "yaml";
import type { Version } from "../scalars.js";
import type { Directives } from "./directives.js";
import { fromLibrary, syntaxError, toError, unclosed } from "./errors.js";
import { LexemeCheck } from "./lexeme-check.js";
import { LooseLexer } from "./lexer.js";

/** The parser's stack also holds the document and the current scalar. */
const MAX_STACK = Limit.Depth + 3;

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

/** With one of these in the environment, the library prints its tokens to standard output. */
const DEBUG_VARIABLES = ["LOG_STREAM", "LOG_TOKENS"];

/** A segment that has no syntax error. Offsets are into the text of `source`. */
export interface ParsedSegment {
  readonly source: SourceText;
  readonly documents: readonly { document: Document.Parsed; version: Version | undefined }[];
  readonly comments: readonly Comment[];
  /** Where the lines start that are indented too little. */
  readonly looseLines: readonly number[];
  /** Where the dash of each item stands. */
  readonly dashes: ReadonlyMap<ParsedNode, number>;
}

/** Parses a segment. It reports no losses, so one that fails can be retried with other bounds. */
export function compose(source: SourceText, directives: Directives): ParsedSegment {
  // The work is synchronous, so no other code sees the variables missing.
  const env = globalThis.process?.env ?? {};
  const hidden = DEBUG_VARIABLES.filter((name) => env[name]).map(
    (name) => [name, env[name]] as const,
  );
  for (const [name] of hidden) delete env[name];
  try {
    return composeQuietly(source, directives);
  } finally {
    for (const [name, value] of hidden) env[name] = value;
  }
}

function composeQuietly(source: SourceText, directives: Directives): ParsedSegment {
  const [lexer, parser, composer] = [new LooseLexer(), new Parser(), new Composer(OPTIONS)];
  const lexemes = new LexemeCheck(source.text);
  const documents: Document.Parsed[] = [];
  const versions: (Version | undefined)[] = [];
  const take = (tokens: Iterable<CST.Token>) => {
    for (const token of tokens) {
      if (token.type === "directive") directives.add(token);
      else if (token.type === "document") {
        directives.beginDocument(composer);
        versions.push(directives.declared.version);
      }
      documents.push(...composer.next(token));
    }
  };
  for (const lexeme of lexer.lex(source.text)) {
    const { offset } = parser;
    if (lexeme[0] === "\ufeff" && source.text[offset - 1] === "\n") {
      const hint = "remove it; if files were joined here, put `---` between them";
      throw syntaxError(source, "a byte-order mark stands inside a document", [offset], hint);
    }
    lexemes.add(lexeme, offset);
    take(parser.next(lexeme));
    if (parser.stack.length > MAX_STACK) {
      // At a bracket or a dash, report the depth even if the collection is never closed.
      const create = /[[{-]/.test(source.text[offset]) ? toError : syntaxError;
      throw create(source, TOO_DEEP, [offset], "flatten the value");
    }
  }
  take(parser.end());
  documents.push(...composer.end());
  // The library misses a string that a document marker cuts off after `\"`.
  if (lexer.unclosed !== undefined) throw unclosed(source, lexer.unclosed);
  const error = documents.flatMap(({ errors }) => errors)[0] ?? composer.streamInfo().errors[0];
  if (error) throw fromLibrary(source, error);
  directives.end();
  const ignored = lexemes.findIgnored(documents);
  if (ignored !== undefined) {
    const hint = joinHints("check the indentation", "the value of a `? key` needs `: ` before it");
    throw syntaxError(source, "this belongs to no key or item", [ignored], hint);
  }
  return {
    source,
    documents: documents.map((document, index) => ({ document, version: versions[index] })),
    comments: lexemes.comments,
    looseLines: lexer.spans.map(({ looseAt }) => looseAt),
    dashes: lexemes.dashes,
  };
}
