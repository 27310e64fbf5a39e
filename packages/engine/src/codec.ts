import type { Input } from "./input/input.js";
import type { Format, FormatDeclaration } from "./model/format.js";
import { Report } from "./model/losses.js";
import {
  type ConvertOptions,
  checkOptions,
  normaliseOptions,
  type Options,
} from "./model/options.js";
import { readerContext } from "./records/picked-losses.js";
import { reshape } from "./records/reshape.js";
import type { Context, Platform } from "./streams/context.js";
import type { Data } from "./streams/data.js";
import type { Flow, Task } from "./streams/flow.js";

/** What a `Format` is inside. The hot formats write one themselves, and the kit makes the others. */
export interface Codec extends FormatDeclaration {
  /** Whether its writer writes comments, and tags. If not, readers report them as dropped. */
  readonly comments?: boolean;
  readonly tags?: boolean;
  /** Whether a text with no value reads as an empty object. */
  readonly blankIsObject?: boolean;
  /** Whether its writer copies strings and numbers as they were typed. */
  readonly keepsSpelling?: boolean;
  /** Whether it reads a list without ever computing for long between two blocks. */
  readonly isQuick?: boolean;
  /** Whether its work is in proportion to the text that goes in or comes out, as an evaluator's is not. */
  readonly isLinear?: boolean;
  read(input: Input, context: Context): Task<Data>;
  /** Each chunk is valid until the next is asked for. */
  write(data: Data, context: Context): Flow<Uint8Array>;
}

/** An input that is ready to be read. */
export interface Opened {
  readonly input: Input;
  readonly context: Context;
}

export function defineCodec<Own = unknown>(codec: Codec): Format<Own> {
  return codec as Codec & Format<Own>;
}

export function codecOf(format: Format): Codec {
  if (typeof format === "object" && format !== null && "read" in format && "write" in format) {
    return format as Format & Codec;
  }
  throw new TypeError(
    "a format is `fsonl`, the `format` of a package such as @fsonl/json, or what `await load()` gives",
  );
}

/** Reads an input, and takes what the options select from it. */
export function* readData(from: Codec, input: Input, context: Context): Task<Data> {
  const data = yield* from.read(input, readerContext(context));
  return yield* reshape({ isArray: !from.lines, ...data }, context);
}

/** A context that knows no formats yet, since its input may have to be looked at first. */
export function createContext(options: ConvertOptions, platform: Platform): Context {
  return contextOf(normaliseOptions(options), platform, options);
}

/** The same, for options that are settled already. */
export function contextOf(
  options: Options,
  platform: Platform,
  { include, env }: Context["access"] = {},
): Context {
  const report = new Report(
    options.strict,
    options.comments === false ? "comments-dropped" : undefined,
  );
  return {
    options,
    report,
    platform,
    access: { include, env },
  };
}

/** The context for converting between two formats. It shares its report with the one given. */
export function withFormats(
  context: Context,
  from: FormatDeclaration,
  to: FormatDeclaration & Pick<Codec, "comments" | "tags">,
): Context {
  checkOptions(context.options, from.reading);
  checkOptions(context.options, to.writing);
  context.report.formats = { from, to };
  const carriesComments = to.comments === true && context.options.comments !== false;
  return {
    ...context,
    options: { ...context.options, carriesComments, carriesTags: to.tags === true },
  };
}
