import type { Input } from "./input/input.js";
import type { Format, FormatDeclaration } from "./model/format.js";
import type { Outlining } from "./outline/outliner.js";
import type { Context } from "./streams/context.js";
import type { Block, Data } from "./streams/data.js";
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
  readonly readsInSteps?: boolean;
  /** Whether its work is in proportion to the text that goes in or comes out, as an evaluator's is not. */
  readonly hasLinearCost?: boolean;
  /** Whether its text is one JSON value a line, so that compact records pass through unchanged. */
  readonly isJsonLines?: boolean;
  /** Only a format that keeps its text when it is converted to itself has this. */
  readonly outlining?: Outlining;
  /** Only a format with a schema has this. It infers the schema, unless the options give one. */
  plan?(data: Data, context: Context): Task<Plan>;
  /** A faster way to the output for a few JSON lines and no options, if they are like earlier ones. */
  writeSmallList?(lines: Uint8Array): SmallList | undefined;
  /** What to say of an input that is joined with others into this same format. */
  joinNotice?(data: Data, context: Context): string | false;
  read(input: Input, context: Context): Task<Data>;
  /** Each chunk is valid until the next is asked for. */
  write(data: Data, context: Context): Flow<Uint8Array>;
}

interface SmallList {
  readonly bytes: Uint8Array;
  readonly records: number;
  readonly types: readonly string[];
  readonly schema: string;
  /** The compact JSON lines that a copy of the output holds, unless it is in doubt. Use them before converting more. */
  readBack(stored: Uint8Array): Uint8Array | undefined;
}

/** Data whose schema is known, ready to be written. */
export interface Plan {
  /** The schema as text, and the names of its types. If it grows, they are complete only after `write`. */
  schema(): string;
  types(): readonly string[];
  write(): Flow<Block>;
  /** The records that fit the schema, as JSON lines. The others are treated as bad lines. */
  fittingRecords(): Flow<Block>;
}

export const Codec = {
  define<Own = unknown>(codec: Codec): Format<Own> {
    return codec as Codec & Format<Own>;
  },

  of(format: Format | FormatDeclaration): Codec {
    if (typeof format === "object" && format !== null && "read" in format && "write" in format) {
      return format as Format & Codec;
    }
    throw new TypeError(
      "a format is `fsonl`, the `format` of a package such as @fsonl/json, or what `await load()` gives",
    );
  },
};
