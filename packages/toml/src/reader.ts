import { Wrapper } from "@fsonl/convert/internal";
import { type FsonlError, ParseError } from "@fsonl/core";
import { quote } from "@fsonl/core/internal";
import {
  Annotation,
  CommentPlacer,
  type Context,
  Data,
  type Input,
  Rewriter,
  SourceText,
  type Task,
} from "@fsonl/engine/internal";
import { parse, TomlError } from "smol-toml";
import { HEAP, type Masked, mask } from "./mask.js";
import { PositionFinder, readKey } from "./positions.js";
import { type Table, unmask, unmaskKey } from "./unmask.js";

const MAX_SIZE = 64 * 2 ** 20;

export function* read(input: Input, context: Context): Task<Data> {
  const bytes = yield* input.whole(context.options.maxSize ?? MAX_SIZE, "this TOML file");
  context.checkHeap(bytes.length * HEAP.perByte, "this TOML file");
  const source = new SourceText(SourceText.decode(bytes, 1).text.replaceAll("\r\n", "\n"), 1);
  const { table, masked } = parseMasked(source, context);

  const keys = Object.keys(table);
  const holds = (key: string, isList: boolean) =>
    keys.length === 1 && unmaskKey(keys[0]) === key && Array.isArray(table[keys[0]]) === isList;
  const { wrapper, comments } = Wrapper.read(source, masked.comments, holds);
  const shape = wrapper?.shape ?? "document";
  const { options } = context;
  // The blank lines of a wrapped list are those that we put above its headers.
  const hasBlankLines =
    !wrapper && options.carriesBlankLines && CommentPlacer.hasBlankLine(source.text);
  if (comments.length > 0 ? options.carriesComments : hasBlankLines) {
    const out = unmask([table], masked.literals);
    const rewriter = new Rewriter();
    rewriter.takeBack(out, 0);
    const movesTables = Boolean(options.sortKeys || options.select);
    const members = new PositionFinder(source.text, movesTables).find();
    const { head, annotations, foot } = CommentPlacer.placeAll(source.text, comments, members);
    const byPointer = new Map<string, Annotation>();
    const add = (pointer: string, each: Partial<Annotation>) =>
      byPointer.set(pointer, (byPointer.get(pointer) ?? Annotation.NONE).join(each));
    for (const [{ pointer, opens = pointer }, each] of annotations) {
      // The blank line before `[a.b]` stands before `a`, if that is new too.
      const { above = [] } = each;
      const blanks = above[0] === null ? 1 : 0;
      if (blanks > 0) add(opens, { above: [null] });
      if (each.isCommented) add(pointer, { ...each, above: above.slice(blanks) });
    }
    const frame = { head, foot, isWrapped: wrapper !== undefined, isList: shape !== "document" };
    rewriter.printFile(out, rewriter.annotate(byPointer), frame);
    return Data.hold(shape, out.peek(), "annotated");
  }
  if (comments.length > 0) {
    const locate = () => ({ line: source.lineAt(comments[0].start) });
    context.report.add("comments-dropped", locate, comments.length);
  }
  const value = wrapper ? table[keys[0]] : table;
  return Data.hold(shape, unmask(Array.isArray(value) ? value : [value], masked.literals).peek());
}

function parseMasked(source: SourceText, context: Context): { table: Table; masked: Masked } {
  try {
    const masked = mask(source, context);
    // The input's one byte-order mark is gone by now, and smol-toml would take a second.
    if (source.text.startsWith("\ufeff")) {
      throw source.error("syntax_error", "there is a second byte-order mark", 0, 1, "remove it");
    }
    return { table: parse(masked.text), masked };
  } catch (error) {
    if (!(error instanceof TomlError || error instanceof ParseError)) throw error;
    // Masking shifts positions and may go wrong after a mistake, so parse the original instead.
    const first = findError(source);
    if (error instanceof TomlError) throw first ?? toSyntaxError(source, error);
    throw first && (first.line ?? 0) < (error.line ?? 0) ? first : error;
  }
}

function findError(source: SourceText): FsonlError | undefined {
  try {
    parse(source.text, { integersAsBigInt: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return toSyntaxError(source, error);
  }
}

function toSyntaxError(source: SourceText, { message, line, column }: TomlError): FsonlError {
  let start = 0;
  for (let count = 1; count < line; count++) start = source.text.indexOf("\n", start) + 1;
  const reason = message.split("\n")[0].replace(/^Invalid TOML document: /, "");
  const at = start + column - 1;
  // smol-toml has no error codes, so tests pin this wording and the prefix above.
  if (reason.startsWith("trying to redefine")) return repeatedKeyError(source, at);
  return source.error("syntax_error", reason, at, at + 1, "correct the TOML here");
}

/** smol-toml points at the key, but does not say which of its parts is taken. */
function repeatedKeyError(source: SourceText, at: number): FsonlError {
  const { parts, start, end } = readKey(source.text, at);
  // A name in quotes is the same key as that name without them.
  const key = quote(parts.map((part) => part.replace(/^(["'])([\w-]+)\1$/, "$2")).join("."));
  const reason = `the key ${key}${parts.length > 1 ? ", or a part of it," : ""} is already defined`;
  const isTable = source.text[at - 1] === "[" && source.text[at - 2] !== "[";
  const hint = isTable
    ? "merge the two or rename one; for a list of tables, put each header in `[[ ]]`"
    : "remove or rename one of the two";
  return source.error("syntax_error", reason, start, end, hint);
}
