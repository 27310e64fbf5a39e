import { type Abortable, Hint, Lifetime, OptionNames, quote } from "@fsonl/core/internal";
import { type ConvertSource, feedOf } from "./input/feeds.js";
import { Replay } from "./input/replay.js";
import type { FormatDeclaration } from "./model/format.js";
import { type ConvertOptions, FORMAT_OPTIONS, GENERAL_OPTIONS } from "./model/options.js";
import { Pipeline } from "./pipeline.js";
import { Records } from "./records/records.js";
import type { Data, Shape } from "./streams/data.js";
import { Flow } from "./streams/flow.js";
import { buildRecord, type DataValue } from "./values/build.js";
import { linesOf, serializeValue } from "./values/serialize.js";

/** A result as the functions give it. One that a program makes itself needs no `notices`. */
export type WithNotices<T> = T & { readonly notices: string[] };

/** The flags that have no option of their own name here. */
const RENAMED = Object.entries({ from: "from", to: "to", includeRoot: "include", allowEnv: "env" });

/** These stand in for a format when converting from or to JavaScript values, so that losses have messages. */
const FROM_VALUES: FormatDeclaration = { name: "values", title: "JavaScript", extensions: [] };
const TO_VALUES: FormatDeclaration = {
  ...FROM_VALUES,
  losses: {
    "number-rounded": { message: "a double cannot hold all the digits of this number" },
    "keys-reordered": { message: "a JavaScript object puts keys that are whole numbers first" },
  },
};

/**
 * The pipeline of one call of a public function, in one thread and with no files. It checks the
 * names of its options, has its messages name options, and can have values at either end.
 */
export class Call extends Pipeline {
  /** An option that keeps the flags in messages, for an application that words them itself. */
  static readonly KEEPS_FLAGS: unique symbol = Symbol("keeps flags");

  /** Writes a JavaScript value as a line of the model would have it. */
  static readonly serialize: typeof serializeValue = serializeValue;

  /** `own` are the options of that function alone. */
  constructor(options: ConvertOptions, from = FROM_VALUES, to = TO_VALUES, own: string[] = []) {
    const declared = [from, to].flatMap((end) => Object.keys({ ...end.reading, ...end.writing }));
    const known = [...GENERAL_OPTIONS, ...FORMAT_OPTIONS, ...declared, ...own];
    const all = new Map([...known.map((name) => [name, name] as const), ...RENAMED]);
    const names = Object(options)[Call.KEEPS_FLAGS] ? undefined : new OptionNames(all);
    try {
      super(options);
      this.setFormats(from, to).report.optionNames = names;
      const usable = known.filter((name) => all.get(name) === name);
      for (const notice of noteUnknown(options, usable)) this.report.notices.add(notice);
    } catch (error) {
      throw names?.inError(error) ?? error;
    }
  }

  /** The records of some data, a block's worth at a time. */
  valuesOf(data: Data): Flow<DataValue[]> {
    const values: DataValue[] = [];
    const blocks = Records.pass(data, false, this.context, (records) => (root) => {
      values.push(buildRecord(records, root));
    });
    return Flow.map(blocks, () => values.splice(0));
  }

  /** Each value is taken from the flow once, and kept as text if it has to be read again. */
  *writeValues(values: Flow<{ readonly value: unknown }>, shape: Shape): Flow<Uint8Array> {
    const replay = new Replay(linesOf(values, shape), this.context.platform);
    const blocks: Data["blocks"] = (prepass) =>
      Flow.map(replay.read(prepass), (bytes) => ({ bytes, form: "model", count: 0 }));
    try {
      yield* this.write(yield* this.pick({ shape, blocks }));
    } finally {
      replay.close();
    }
  }
}

/** Programs that pass more than a function takes have to go on working, so it is no error. */
function noteUnknown(options: object, known: readonly string[]): string[] {
  if (Array.isArray(options)) {
    return ["the options are an array, which is ignored; pass an object such as { strict: true }"];
  }
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => {
      const advice = name === "signal" ? "this function never waits" : Hint.suggest(name, known);
      return `there is no option ${quote(name)} here, so it is ignored${advice ? `; ${advice}` : ""}`;
    });
}

/** Opens a source for `use`, which passes `signal` to `Task.run`. Every way out closes the source. */
export async function withInput<T>(
  source: ConvertSource,
  options: ConvertOptions & Abortable,
  use: (pipeline: Pipeline, signal: AbortSignal) => Promise<T>,
  from?: FormatDeclaration,
  to?: FormatDeclaration,
): Promise<T> {
  const call = new Call(options, from, to);
  const lifetime = new Lifetime(source, options.signal);
  try {
    lifetime.signal.throwIfAborted();
    return await use(call.open(feedOf(source, lifetime.signal)), lifetime.signal);
  } catch (error) {
    throw call.report.rewordError(error);
  } finally {
    call.close();
    lifetime.end();
  }
}
