// What every public function does around its work: it checks the names of its options, ties the
// source to its signal, and has its messages name options.
import { type Abortable, Lifetime, nameOptionsInError, quote, suggest } from "@fsonl/core/internal";
import { createContext, type Opened, withFormats } from "./codec.js";
import { type ConvertSource, feedOf, textFeed } from "./input/feeds.js";
import { Input } from "./input/input.js";
import type { FormatDeclaration } from "./model/format.js";
import { type ConvertOptions, FORMAT_OPTIONS, GENERAL_OPTIONS } from "./model/options.js";
import { PORTABLE } from "./portable.js";
import type { Context } from "./streams/context.js";
import { VALUES } from "./values/adapters.js";

const COMMON: readonly string[] = [...GENERAL_OPTIONS, ...FORMAT_OPTIONS];

/** The flags that have no option of their own name here. */
const RENAMED = Object.entries({ from: "from", to: "to", includeRoot: "include", allowEnv: "env" });

const KEEPS_FLAGS = Symbol("keeps flags");

/** Spread into the options of a call, it keeps the flags in messages, for an application that words them itself. */
export const WITH_FLAGS: object = { [KEEPS_FLAGS]: true };

/** `WITH_FLAGS` if the options have it, for a function that passes on only some of them. */
export function wordingOf(options: object): object | undefined {
  return KEEPS_FLAGS in Object(options) ? WITH_FLAGS : undefined;
}

/** The context of a call, in one thread and with no files. `own` are the options of that function alone. */
export function contextOfCall(
  options: ConvertOptions,
  from: FormatDeclaration,
  to: FormatDeclaration,
  own: readonly string[],
): Context {
  const declared = Object.keys({ ...from.reading, ...from.writing, ...to.reading, ...to.writing });
  const known = [...COMMON, ...declared, ...own];
  const all = new Map([...known.map((name) => [name, name] as const), ...RENAMED]);
  const names = wordingOf(options) ? undefined : all;
  try {
    const context = withFormats(createContext(options, PORTABLE), from, to);
    const { report } = context;
    report.optionNames = names;
    const usable = known.filter((name) => all.get(name) === name);
    for (const notice of noteUnknown(options, usable)) report.notices.add(notice);
    return context;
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

/** Makes a source ready to be read. An abort of `signal` closes it, and fails its reading. */
export function openInput(source: ConvertSource, context: Context, signal?: AbortSignal): Opened {
  if (typeof source === "string") return openText(source, context);
  return { input: new Input(feedOf(source, signal), context), context };
}

/** The same for a string. It is apart so that a bundle of `parse` has no code for streams. */
export function openText(text: string, given: Context): Opened {
  const context: Context = { ...given, options: { ...given.options, encoding: "utf-8" } };
  return { input: new Input(textFeed(text), context), context };
}

/** The same from options, for a function whose result has no notices. */
export function open(
  source: ConvertSource,
  options: ConvertOptions & Abortable,
  from: FormatDeclaration = VALUES,
  to: FormatDeclaration = VALUES,
): Opened {
  return openInput(source, contextOfCall(options, from, to, []), options.signal);
}

/** Opens a source for `use`, which passes `signal` to `finish`. Every way out closes the source. */
export async function withInput<T>(
  source: ConvertSource,
  options: ConvertOptions & Abortable,
  use: (opened: Opened, signal: AbortSignal) => Promise<T>,
  from: FormatDeclaration = VALUES,
  to: FormatDeclaration = VALUES,
): Promise<T> {
  const context = contextOfCall(options, from, to, []);
  const lifetime = new Lifetime(source, options.signal);
  let opened: Opened | undefined;
  try {
    lifetime.signal.throwIfAborted();
    opened = openInput(source, context, lifetime.signal);
    return await use(opened, lifetime.signal);
  } catch (error) {
    throw nameOptionsInError(error, context.report.optionNames);
  } finally {
    opened?.input.close();
    lifetime.end();
  }
}
