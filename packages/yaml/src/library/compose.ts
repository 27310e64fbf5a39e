import { Hint, Limit, TOO_DEEP } from "@fsonl/core/internal";
import type { Comment, SourceText } from "@fsonl/engine/internal";
import { Composer, type CST, type Document, type ParsedNode, Parser } from "yaml";
import { TAG_PREFIX, type Version } from "../scalars.js";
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

/** What the directives above a document declare. */
export interface Declarations {
  readonly version?: Version;
  /** The prefix of each `%TAG` handle. */
  readonly tags?: Readonly<Record<string, string>>;
}

/** A segment that has no syntax error. Offsets are into the text of `source`. */
export interface ParsedSegment {
  readonly source: SourceText;
  readonly documents: readonly { document: Document.Parsed; version: Version | undefined }[];
  /** What applies to a next document that has no directives. */
  readonly inherited: Declarations;
  readonly comments: readonly Comment[];
  /** Where the lines start that are indented too little. */
  readonly looseLines: readonly number[];
  /** Where the dash of each item stands. */
  readonly dashes: ReadonlyMap<ParsedNode, number>;
}

/** Does some work with the library, which then prints nothing. */
export function quietly<Result>(work: () => Result): Result {
  // The work is synchronous, so no other code sees the variables missing.
  const env = globalThis.process?.env ?? {};
  const names = DEBUG_VARIABLES.filter((name) => env[name]);
  const hidden = Object.fromEntries(names.map((name) => [name, env[name]]));
  for (const name of names) delete env[name];
  try {
    return work();
  } finally {
    Object.assign(env, hidden);
  }
}

/**
 * Parses a segment. It reports no losses, so one that fails can be retried with other bounds.
 * Directives apply until the next ones under 1.1, and with `persist` under any version. The library
 * cannot see to that, since it gets one segment at a time.
 */
export function compose(source: SourceText, before: Declarations, persist: boolean): ParsedSegment {
  const [lexer, parser, composer] = [new LooseLexer(), new Parser(), new Composer(OPTIONS)];
  const lexemes = new LexemeCheck(source.text);
  const documents: Document.Parsed[] = [];
  const versions: (Version | undefined)[] = [];
  const directives: CST.Directive[] = [];
  let inherited = before;
  const take = (tokens: Iterable<CST.Token>) => {
    for (const token of tokens) {
      if (token.type === "directive") {
        if (isVersion(token) && directives.some(isVersion)) {
          throw misplaced(source, token, "a document has one %YAML directive at most");
        }
        directives.push(token);
      } else if (token.type === "document") {
        const declared = directives.length > 0 ? declare(directives.splice(0)) : inherited;
        inherited = persist || declared.version === "1.1" ? declared : {};
        composer.streamInfo().directives.tags = { "!!": TAG_PREFIX, ...declared.tags };
        versions.push(declared.version);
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
  if (directives.length > 0) {
    const reason = "a directive needs a document after it, which starts with `---`";
    throw misplaced(source, directives[0], reason);
  }
  const ignored = lexemes.findIgnored(documents);
  if (ignored !== undefined) {
    const hint = Hint.join("check the indentation", "the value of a `? key` needs `: ` before it");
    throw syntaxError(source, "this belongs to no key or item", [ignored], hint);
  }
  return {
    source,
    documents: documents.map((document, index) => ({ document, version: versions[index] })),
    inherited,
    comments: lexemes.comments,
    looseLines: lexer.spans.map(({ looseAt }) => looseAt),
    dashes: lexemes.dashes,
  };
}

const isVersion = ({ source }: CST.Directive) => /^%YAML\s/.test(source);

function misplaced(text: SourceText, { offset, source }: CST.Directive, reason: string) {
  const end = offset + source.length;
  return text.error("syntax_error", reason, offset, end, "remove this directive");
}

/** The library reports the directives that are malformed. */
function declare(directives: readonly CST.Directive[]): Declarations {
  let version: Version | undefined;
  const tags: Record<string, string> = {};
  for (const { source } of directives) {
    const [name, first, second] = source.split(/[ \t]+/);
    if (name === "%TAG") tags[first] = second;
    if (name === "%YAML" && (first === "1.1" || first === "1.2")) version = first;
  }
  return { version, tags };
}
