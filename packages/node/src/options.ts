import type { FormatDeclaration } from "@fsonl/convert/kit";
import { ArgumentError, assertArgument, Hint, OptionNames } from "@fsonl/core/internal";
import { Pipeline } from "@fsonl/engine/internal";
import { formats } from "@fsonl/formats";
import type { FormatName } from "@fsonl/formats/internal";
import type { Allowance } from "./sources/includes.js";

/** The options of `convert`, with formats given by name. A format's own options are taken too. */
export interface FileOptions extends Allowance {
  /** The format of the input, such as `"ndjson"`. */
  readonly from?: string;
  /** The format of the output. */
  readonly to?: string;
  /** The number of threads. By default it goes by the cores and the size of the work. */
  readonly jobs?: number;
  /** Stops the work, which then cleans up and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly [option: string]: unknown;
}

/** The options that a format declares beyond those of `convert`. Their values are checked at run time. */
type OwnOption = "asunVersion" | "asunTyped" | "asunPretty";

/** Options as a function takes them: a misspelt name or format does not compile. */
export type Checked<Options, From extends string, To extends string> = {
  [Name in keyof Options as string extends Name ? never : Name]: Options[Name];
} & { readonly [Name in OwnOption]?: unknown } & {
  readonly from?: FormatName<From>;
  readonly to?: FormatName<To>;
};

/** The options that any format declares. */
export function declaredOptionNames(): Set<string> {
  const declarations = formats.flatMap(({ reading = {}, writing = {} }) => [reading, writing]);
  return new Set(declarations.flatMap(Object.keys));
}

/** The options of every function here, beside the engine's general ones. */
export function fileOptionNames(): string[] {
  return ["from", "to", "jobs", "signal", ...declaredOptionNames()];
}

/** A note for each option that was given, and that none of the formats at hand has. */
export function noteUnusedFlags(
  options: FileOptions,
  from: readonly FormatDeclaration[],
  to: FormatDeclaration,
): string[] {
  const isUsed = (name: string) =>
    (name === "stream" && to.lines) ||
    to.writing?.[name] ||
    from.some(({ reading }) => reading?.[name]);
  const unused = [...declaredOptionNames()].filter(
    (name) => options[name] !== undefined && !isUsed(name),
  );
  if (options.skipInvalid && !from.some(({ lines }) => lines)) unused.push("skipInvalid");
  const sources = [...new Set(from.map(({ title }) => title))].join(" and ");
  const spell = (name: string) =>
    `--${options[name] === false ? "no-" : ""}${OptionNames.flagOf(name)}`;
  return unused.map((name) => `${spell(name)} has no effect from ${sources} to ${to.title}`);
}

/**
 * Runs a function that writes files. Here an unknown option is an error, since the right one might
 * have kept a file from being written. `work` passes its results through `reword`. A flag in one of `paths` is left alone.
 */
export async function withCheckedOptions<T>(
  options: object,
  own: readonly string[],
  paths: readonly string[],
  work: (reword: <R extends object>(result: R, paths?: readonly string[]) => R) => Promise<T>,
): Promise<T> {
  const isObject = typeof options === "object" && options !== null;
  assertArgument(isObject, "the options", "an object", options);
  const known = [...Pipeline.OPTIONS, ...own];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const advice = Hint.suggest(name, known);
    throw new ArgumentError(`there is no option \`${name}\` here${advice ? `; ${advice}` : ""}`);
  }
  const names = new OptionNames(known.map((name) => [name, name]));
  try {
    return await work((result, theirs) => nameOptionsInResult(result, names, theirs));
  } catch (error) {
    throw names.inError(error, paths);
  }
}

/** The parts of a result that have messages. */
interface Messages {
  readonly source?: string;
  readonly output?: string;
  readonly losses?: readonly Messages[];
  readonly notices?: readonly string[];
  readonly hint?: string;
  readonly error?: Messages;
  readonly message?: string;
  readonly excerpt?: { readonly text: string };
}

/** A copy of a result, with options in place of the flags in its messages. `paths` are left as they are. */
function nameOptionsInResult<T extends Messages>(
  result: T,
  names: OptionNames,
  paths: readonly (string | undefined)[] = [],
): T {
  const { source, output, losses, notices, hint, error, message, excerpt } = result;
  const theirs = [...paths, source, output];
  return {
    ...result,
    ...(message && { message: names.inText(message, [...theirs, excerpt?.text]) }),
    ...(hint && { hint: names.inHint(hint, theirs) ?? hint }),
    ...(error && { error: nameOptionsInResult(error, names, theirs) }),
    ...(losses && { losses: losses.map((loss) => nameOptionsInResult(loss, names, theirs)) }),
    ...(notices && { notices: notices.map((notice) => names.inText(notice, theirs)) }),
  };
}
