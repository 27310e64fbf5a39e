// What every public function does around its work: it checks the names of its options, ties the
// source to its signal, and has its messages name options.

import { type Abortable, Lifetime, nameOptionsInError, quote, suggest } from "@fsonl/core/internal";
import { type ConvertSource, feedOf } from "./input/feeds.js";
import type { FormatDeclaration } from "./model/format.js";
import { type ConvertOptions, FORMAT_OPTIONS, GENERAL_OPTIONS } from "./model/options.js";
import { Pipeline } from "./pipeline.js";
import { VALUES } from "./values/adapters.js";

/** A result as the functions give it. One that a program makes itself needs no `notices`. */
export type WithNotices<T> = T & { readonly notices: string[] };

const COMMON: readonly string[] = [...GENERAL_OPTIONS, ...FORMAT_OPTIONS];

/** The flags that have no option of their own name here. */
const RENAMED = Object.entries({ from: "from", to: "to", includeRoot: "include", allowEnv: "env" });

/** An option that keeps the flags in messages, for an application that words them itself. */
export const KEEPS_FLAGS = Symbol("keeps flags");

/** The pipeline of a call, in one thread and with no files. `own` are the options of that function alone. */
export function pipelineFor(
  options: ConvertOptions,
  from: FormatDeclaration = VALUES,
  to: FormatDeclaration = VALUES,
  own: readonly string[] = [],
): Pipeline {
  const declared = Object.keys({ ...from.reading, ...from.writing, ...to.reading, ...to.writing });
  const known = [...COMMON, ...declared, ...own];
  const all = new Map([...known.map((name) => [name, name] as const), ...RENAMED]);
  const names = Object(options)[KEEPS_FLAGS] ? undefined : all;
  try {
    const pipeline = new Pipeline(options).setFormats(from, to);
    const { report } = pipeline;
    report.optionNames = names;
    const usable = known.filter((name) => all.get(name) === name);
    for (const notice of noteUnknown(options, usable)) report.notices.add(notice);
    return pipeline;
  } catch (error) {
    throw nameOptionsInError(error, names);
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
      const advice = name === "signal" ? "this function never waits" : suggest(name, known);
      return `there is no option ${quote(name)} here, so it is ignored${advice ? `; ${advice}` : ""}`;
    });
}

/** Opens a source for `use`, which passes `signal` to `runAsync`. Every way out closes the source. */
export async function withInput<T>(
  source: ConvertSource,
  options: ConvertOptions & Abortable,
  use: (pipeline: Pipeline, signal: AbortSignal) => Promise<T>,
  from?: FormatDeclaration,
  to?: FormatDeclaration,
): Promise<T> {
  const pipeline = pipelineFor(options, from, to);
  const lifetime = new Lifetime(source, options.signal);
  try {
    lifetime.signal.throwIfAborted();
    return await use(pipeline.open(feedOf(source, lifetime.signal)), lifetime.signal);
  } catch (error) {
    throw nameOptionsInError(error, pipeline.report.optionNames);
  } finally {
    pipeline.close();
    lifetime.end();
  }
}
