// From a format to itself, the source's own text is copied, or cut into members and put together
// anew. The ordinary reader still judges the input, and says what the output has to mean.

import { FsonlError } from "@fsonl/core";
import { ByteWriter, SpanError, Utf8 } from "@fsonl/core/internal";
import type { Codec } from "./codec.js";
import { textFeed } from "./input/feeds.js";
import { Input } from "./input/input.js";
import { FIRST_LINE } from "./model/annotations.js";
import { Report } from "./model/losses.js";
import type { ConvertOptions, Options } from "./model/options.js";
import { EACH, parseSelection } from "./model/path.js";
import type { Member } from "./outline/member.js";
import { OutlineError, type Outlining } from "./outline/outliner.js";
import { Pipeline } from "./pipeline.js";
import { Records } from "./records/records.js";
import { Where } from "./records/where.js";
import type { Context } from "./streams/context.js";
import type { Data, Shape } from "./streams/data.js";
import { Flow, type Task } from "./streams/flow.js";

type Inputs = Parameters<Pipeline["readAll"]>[0];
type Use = (data: Data, context: Context) => Flow<unknown>;

/** An outline is held in memory, so larger inputs go the ordinary way, on which lists stream. */
const MAX_SIZE = 2 * 2 ** 20;
/** What an outline of short lines takes. */
const HEAP_PER_BYTE = 250;

/** The options of a format that leave the text of values alone. */
const KEEPING = ["yamlDocuments", "rootKey", "nullAs"];

/** The output, if the pipeline converts a format to itself and can keep its text. If not, it is still unread. */
export function* keepText(pipeline: Pipeline, joined?: Inputs): Task<Flow<Uint8Array> | undefined> {
  const { options, report } = pipeline.context;
  const format = report.formats.to as Codec;
  const sources = joined?.map((input) => input.format) ?? [report.formats.from];
  const isSet = (name: string) => (options[name as keyof Options] ?? false) !== false;
  if (!format.outlining || sources.some((from) => from?.name !== format.name)) return undefined;
  const own = Object.keys({ ...format.reading, ...format.writing }).filter(isSet);
  if (options.reformat || own.some((name) => !KEEPING.includes(name))) return undefined;
  const picks = ["select", "where", "head", "tail"].some(isSet);
  const keepsAll = !joined && !picks && !own.some((name) => name !== "nullAs");
  if (keepsAll && !options.sortKeys && options.comments !== false) return copy(pipeline, format);
  try {
    const texts = yield* readTexts(pipeline, joined);
    const rearranger = new Rearranger(pipeline.context, format, format.outlining);
    const text = yield* rearranger.run(texts, joined !== undefined, keepsAll);
    return text === undefined ? undefined : [Utf8.encode(text)];
  } catch (error) {
    if (error instanceof OutlineError) {
      report.notices.add(`the output is laid out anew, as with --reformat, since ${error.message}`);
    } else if (!(error instanceof FsonlError || error instanceof SpanError)) throw error;
    // The ordinary reading meets an error in the input again, and reports it with its place.
    return undefined;
  }
}

/** Hands on the input as the reader gets through it. */
function* copy({ input, context }: Pipeline, format: Codec): Flow<Uint8Array> {
  // The chunk in hand is held back, since the reader may yet find an error in it.
  const [passed, held] = [new ByteWriter(), new ByteWriter()];
  const keep = (chunk: Uint8Array) => {
    passed.append(held.take());
    held.append(chunk);
    return chunk;
  };
  const watched: Input = Object.create(input);
  watched.chunks = (willReread) =>
    willReread ? input.chunks(true) : Flow.map(input.chunks(false), keep);
  const options = { ...context.options, carriesComments: false, carriesBlankLines: false };
  const data = yield* format.read(watched, context.with({ options, report: new Report() }));
  yield* Flow.flatMap(data.blocks(false), () => [passed.take()]);
  yield* [passed.take(), held.take()];
}

function* readTexts(pipeline: Pipeline, joined?: Inputs): Task<Uint8Array[]> {
  const texts: Uint8Array[] = [];
  let room = Math.min(MAX_SIZE, pipeline.context.platform.heapSize() / HEAP_PER_BYTE);
  for (const part of joined ?? [undefined]) {
    const input = part ? new Input(part.open(), pipeline.context) : pipeline.input;
    const out = new ByteWriter();
    try {
      yield* Flow.consume(input.chunks(!part), (chunk) => {
        room -= chunk.length;
        if (room < 0) throw new OutlineError("the input is too large to rearrange");
        out.append(chunk);
      });
    } finally {
      if (part) input.close();
    }
    texts.push(out.peek());
  }
  return texts;
}

class Rearranger {
  constructor(
    private readonly context: Context,
    private readonly format: Codec,
    private readonly outlining: Outlining,
  ) {}

  *run(given: Uint8Array[], isJoin: boolean, keepsAll: boolean): Task<string | undefined> {
    const { options, report } = this.context;
    const { select, where, head, tail, yamlDocuments } = options;
    const picks = { select, where, head, tail, yamlDocuments };
    let expected = yield* this.meaningOf(given, isJoin, picks);
    // With no value there is no text to keep, and only the ordinary way can say where a tag is lost.
    const losesTag = !keepsAll && expected.report.losses.some(({ code }) => code === "tag-dropped");
    if (!expected.model || losesTag) return undefined;

    const { closeEnd = (text) => text } = this.outlining;
    const typed = given.map((bytes) => Utf8.decode(bytes, 0, bytes.length));
    const texts = typed.map(closeEnd);
    const isChanged = texts.some((text, index) => text !== typed[index]);
    if (isChanged) expected = yield* this.meaningOf(texts.map(Utf8.encode), isJoin, picks);
    let records: Member[] = [];
    for (const [index, text] of texts.entries()) {
      const lines = `\n${text.replaceAll("\r\n", "\n")}${text.endsWith("\n") ? "" : "\n"}`;
      const documents = this.outlining.outline(lines, options.comments !== false);
      if (keepsAll) records = documents;
      else records = records.concat(yield* this.pick(given[index], documents, expected.shape));
    }
    records = records.slice(0, head).slice(tail === undefined ? 0 : -tail);

    const { notices } = expected.report;
    const order = (value: Member) => (options.sortKeys ? value.sortKeys() : value);
    const target = { shape: keepsAll ? "document" : expected.shape, options, order, notices };
    const documents = records.length > 0 ? this.outlining.compose(records, target) : [];
    if (typeof documents === "string") throw new OutlineError(documents);
    const ending = /\r?\n/.exec(texts[0])?.[0] ?? "\n";
    const opening = keepsAll && options.comments === false ? /^(?:\s*#.*)*/.exec(texts[0]) : null;
    const forTools = opening?.[0].match(/#.*/g)?.filter((line) => FIRST_LINE.test(line.slice(1)));
    const printed = documents.map((each) => each.print()).join("");
    const parts = [...(forTools ?? []), printed.replace(/^\n+/, "")];
    const body = parts.join("\n").replaceAll("\n", ending);
    const lastLine = (each: string) => each.slice(each.lastIndexOf("\n") + 1);
    const isOpenEnded = keepsAll && lastLine(body) !== "" && lastLine(body) === lastLine(texts[0]);
    const text = isOpenEnded && closeEnd(body) === body ? body : body + ending;
    if (!(yield* this.means(text, expected.model))) {
      throw new OutlineError("its own text would mean something else in the new place");
    }
    for (const notice of notices) report.notices.add(notice);
    if (!isChanged) return text;
    // What still ends the file needs no change.
    const changed = typed[0].split("").findIndex((unit, at) => unit !== texts[0][at]);
    const from = typed[0].lastIndexOf("\n", changed - 1) + 1;
    const end = texts[0].slice(from);
    if (keepsAll && text.endsWith(end)) return text.slice(0, -end.length) + typed[0].slice(from);
    report.readAs = Utf8.encode(texts[0]);
    return text;
  }

  /** The members that stand for the records which `where` and `select` give. */
  private *pick(bytes: Uint8Array, documents: Member[], target: Shape): Task<Member[]> {
    const { resolve = (value) => value, unwrap = (document) => document } = this.outlining;
    const { select, where } = this.context.options;
    const passes: boolean[] = [];
    const tests = where && new Where(this.context.conditions, new Set());
    const { shape } = yield* this.read([bytes], false, {}, (data, context) => {
      if (!tests) return [];
      return Records.pass(data, false, context, ({ tape }) => (root) => {
        passes.push(tests.passes(tape, root));
      });
    });
    const values = documents.map(unwrap);
    const isArray = values.length === 1 && shape !== "document";
    let picked = isArray ? resolve(values[0]).members : values;
    if (where) picked = picked.filter((_, index) => passes[index]);
    if (select === undefined) return picked;
    const { steps } = parseSelection(select);
    for (const step of steps.slice(isArray && shape === "list" && steps[0] === EACH ? 1 : 0)) {
      picked = picked.map(resolve).flatMap(({ kind, members }) => {
        if (step === EACH) return members;
        if (typeof step === "string") return members.findLast(({ key }) => key === step) ?? [];
        return (kind === "list" && members.at(step)) || [];
      });
    }
    if (steps.includes(EACH) || target === "document") return picked;
    return picked.flatMap((each) => (resolve(each).kind === "list" ? resolve(each).members : each));
  }

  private *means(text: string, model: string): Task<boolean> {
    try {
      return (yield* this.meaningOf([Utf8.encode(text)], false, {})).model === model;
    } catch (error) {
      if (error instanceof FsonlError) return false;
      throw error;
    }
  }

  /** The records with their tags, as a text that depends on neither layout nor the order of keys. */
  private *meaningOf(inputs: Uint8Array[], isJoin: boolean, picks: ConvertOptions) {
    const out = new ByteWriter();
    const found = yield* this.read(inputs, isJoin, { ...picks, sortKeys: true }, (data) =>
      Flow.map(data.blocks(false), ({ bytes }) => out.append(bytes)),
    );
    return { ...found, model: out.takeText() };
  }

  /** Reads texts the ordinary way, and runs the flow that `use` makes of their data. */
  private *read(inputs: Uint8Array[], isJoin: boolean, asked: ConvertOptions, use: Use) {
    const { format, context } = this;
    const options = { ...asked, maxSize: context.options.maxSize, comments: false };
    const pipeline = new Pipeline(options, context.platform).setFormats(format, format);
    const opener = (bytes: Uint8Array) => () => ({ ...textFeed(""), chunks: () => [bytes] });
    const parts = inputs.map((bytes) => ({ name: "", format, access: {}, open: opener(bytes) }));
    try {
      const data = yield* isJoin ? pipeline.readAll(parts) : pipeline.open(parts[0].open()).read();
      yield* Flow.consume(use(data, pipeline.context));
      return { shape: data.shape, report: pipeline.context.report };
    } finally {
      pipeline.close();
    }
  }
}
