import {
  type Context,
  checkHeap,
  consume,
  type Data,
  holdData,
  type Input,
  SourceText,
  type Task,
} from "@fsonl/convert/internal";
import { type FsonlError, ParseError } from "@fsonl/core";
import { ByteWriter, countLines, Fault, sizeFault } from "@fsonl/core/internal";
import { parse, TomlError } from "smol-toml";
import { HEAP, type Masked, mask } from "./mask.js";
import { ModelPrinter, type Table, unmaskKey } from "./unmask.js";
import { readWrapper } from "@fsonl/convert/internal";

const MAX_SIZE = 64 * 2 ** 20;

export function* read(input: Input, context: Context): Task<Data> {
  const bytes = yield* readAll(input, context.options.maxSize ?? MAX_SIZE);
  checkHeap(context, bytes.length * HEAP.perByte, "this TOML file");
  const source = new SourceText(SourceText.decode(bytes, 1).text.replaceAll("\r\n", "\n"), 1);
  const { table, masked } = parseMasked(source, context);

  const keys = Object.keys(table);
  const note = readWrapper(source, masked.comments);
  // If someone has added a key beside the wrapped one, the table is the data.
  const isWrapped = keys.length === 1 && unmaskKey(keys[0]) === note?.unwrap;
  const wrapper =
    isWrapped && Array.isArray(table[keys[0]]) === (note.shape !== "document") ? note : undefined;
  const comments = masked.comments.filter(
    (at) => !(wrapper && source.text.startsWith("# @fsonl {", at)),
  );
  if (comments.length > 0) {
    context.report.add(
      "comments-dropped",
      () => ({ line: source.lineAt(comments[0]) }),
      comments.length,
    );
  }

  const value = wrapper ? table[keys[0]] : table;
  const records = Array.isArray(value) ? value : [value];
  const printer = new ModelPrinter(masked.literals);
  for (const record of records) printer.record(record);
  return holdData(wrapper?.shape ?? "document", printer.finish(), records.length);
}

function* readAll(input: Input, maxSize: number): Task<Uint8Array> {
  const whole = new ByteWriter();
  try {
    yield* consume(input.chunks(false), (chunk) => {
      if (whole.length + chunk.length > maxSize) {
        throw sizeFault("this TOML file", maxSize).onLine(undefined);
      }
      whole.append(chunk);
    });
  } catch (error) {
    throw error instanceof Fault
      ? error.onLine(countLines(whole.peek(), 0, whole.length) + 1)
      : error;
  }
  return whole.peek();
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
    // Places in the masked text are off, and after a mistake the masking may be too.
    const first = findError(source);
    if (error instanceof TomlError) throw first ?? explain(source, error);
    throw first && (first.line ?? 0) < (error.line ?? 0) ? first : error;
  }
}

function findError(source: SourceText): FsonlError | undefined {
  try {
    parse(source.text, { integersAsBigInt: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return explain(source, error);
  }
}

function explain(source: SourceText, { message, line, column }: TomlError): FsonlError {
  let start = 0;
  for (let count = 1; count < line; count++) start = source.text.indexOf("\n", start) + 1;
  const reason = message.split("\n")[0].replace(/^Invalid TOML document: /, "");
  return source.error(
    "syntax_error",
    reason,
    start + column - 1,
    start + column,
    "correct the TOML here",
  );
}
