import { Report } from "../model/losses.js";
import type { Options } from "../model/options.js";
import type { Data } from "./flows/data.js";
import type { Flow, Task } from "./flows/flow.js";
import type { Input } from "./input/input.js";
import type { Platform } from "./portable.js";

declare const isFormat: unique symbol;

/** A file format, to pass to `convert` as `from` or `to`. */
export interface Format {
  readonly name: string;
  /** Exists only in the type, so that nothing else with a name passes for a format. */
  readonly [isFormat]: true;
}

/** What every step of one conversion shares. */
export interface Context {
  readonly options: Options;
  readonly report: Report;
  readonly platform: Platform;
}

/** The contract that a format's package fulfils. Users see it as a `Format`. */
interface Codec {
  readonly name: string;
  read(input: Input, context: Context): Task<Data>;
  /** Each chunk is valid until the next is asked for. */
  write(data: Data, context: Context): Flow<Uint8Array>;
}

export function defineFormat(codec: Codec): Format {
  return codec as Codec & Format;
}

export function codecOf(format: Format): Codec {
  if (typeof format === "object" && "read" in format && "write" in format)
    return format as Format & Codec;
  throw new TypeError("a format is `fsonl`, or the `format` of a package such as @fsonl/json");
}

/** The context for one reading of the data: a rehearsal's losses go nowhere. */
export function contextFor(rehearsal: boolean, context: Context): Context {
  return rehearsal ? { ...context, report: new Report() } : context;
}
