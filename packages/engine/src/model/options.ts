import type { Schema } from "@fsonl/core";
import { assertArgument, checkOptionTypes, Limit } from "@fsonl/core/internal";
import { parseCondition } from "./condition.js";
import { resolveEncoding } from "./encodings.js";
import type { FormatDeclaration, OptionDeclaration } from "./format.js";
import { parseSelection } from "./path.js";

/** The options of a conversion. Each is the command's flag of the same name. */
export interface ConvertOptions {
  /** Make any loss an error. */
  readonly strict?: boolean;
  /** Skip the bad lines of NDJSON, FSONL, CSV and TSV, as the loss `line-skipped`. */
  readonly skipInvalid?: boolean;
  /** The encoding of bytes that have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string;
  /** The most bytes that one record or document may have. */
  readonly maxSize?: number;
  /** Keep only the records that pass each test, such as `.level=error` or `.ms>=10`. */
  readonly where?: string | readonly string[];
  /** The part of each document or record to take, such as `.items[0].spec`. An array's items become records. */
  readonly select?: string;
  /** Keep only the first records, and stop reading. */
  readonly head?: number;
  /** Keep only the last records. */
  readonly tail?: number;
  /** Sort keys by code point, at every depth. */
  readonly sortKeys?: boolean;
  /** From YAML, TOML or JSONC to itself, lay the text out anew instead of keeping it. */
  readonly reformat?: boolean;
  /** `false` leaves comments out, which is then no loss. */
  readonly comments?: boolean;
  /** Reads the file that another includes, or throws. `from` is the name of that other, if it was included itself. */
  readonly include?: (path: string, from: string | undefined) => { name: string; text: string };
  /** The variables that an input may read. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The key whose value becomes the FSONL type, or `false` for none. By default it is chosen. */
  readonly tag?: string | false;
  /** The FSONL type of records that have no tag. The default is `record`. */
  readonly name?: string;
  /** Make every FSONL argument named. */
  readonly named?: boolean;
  /** Write FSONL with a line for each value. */
  readonly flat?: boolean;
  /** The FSONL types to use and enforce instead of inferring them. As text, they can have notes. */
  readonly schema?: string | Schema;
  /** Write FSONL in one pass, declaring types as records need them. `schema` is then where it starts. */
  readonly stream?: boolean;
  /** Write FSONL entries without their directives. */
  readonly excludeSchema?: boolean;
  /** Spaces for each level of JSON or YAML. In JSON, 0 is one line. The default is 2. */
  readonly indent?: number;
  /** What NaN and the infinities become in JSON and NDJSON. The default is `"string"`. */
  readonly nonFinite?: "string" | "null" | "keep";
  /** The string that stands for null in TOML, CSV and TSV. */
  readonly nullAs?: string;
  /** The TOML key under which a list or scalar is wrapped. The default is `items`. */
  readonly rootKey?: string;
  /** Write strings that are RFC 3339 dates as datetimes in TOML and YAML. */
  readonly inferDates?: boolean;
  /** How to read plain YAML values on which the versions differ. */
  readonly yamlVersion?: "1.1" | "1.2";
  /** In TOML, move plain values ahead of tables, so that every table gets a header. */
  readonly tomlHeaders?: boolean;
  /** Write a list as YAML documents. */
  readonly yamlDocuments?: boolean;
  /** What stands between the cells of CSV or TSV. In reading, it is detected by default. */
  readonly delimiter?: string;
  /** `false` if a table has no row of names. Its rows are then arrays. */
  readonly header?: boolean;
  /** The line on which a table starts. Those above it become comments. */
  readonly headerLine?: number;
  /** The numbers of a table have a decimal comma. */
  readonly decimalComma?: boolean;
  /** The types of a table's columns: `string` for all, or a list such as `zip=string,price=number`. */
  readonly types?: string;
  /** Make objects of a table's names with dots, and values of its cells that hold JSON. */
  readonly unflatten?: boolean;
  /** Write a table with a byte-order mark and CRLF. */
  readonly excel?: boolean;
  /** `false` puts no `'` before text in a table that a spreadsheet would run. */
  readonly formulaGuard?: boolean;
}

/** The options after `normaliseOptions`: plain data, which can be sent to other threads. */
export interface Options extends ConvertOptions {
  readonly schema?: string;
  readonly where?: readonly string[];
  /** Whether a type of the schema gets its directive only if an entry needs it. */
  readonly declaresOnUse?: boolean;
  /** Whether readers put comments, and tags, into the model. If not, they report them as dropped. */
  readonly carriesComments?: boolean;
  readonly carriesTags?: boolean;
  /** Whether readers put a value's losses into its annotation, since only some values will be kept. */
  readonly defersLosses?: boolean;
  /** Whether readers look for blank lines. Unlike comments, they are never reported as lost. */
  readonly carriesBlankLines?: boolean;
}

type SharedOption =
  | "indent"
  | "nonFinite"
  | "nullAs"
  | "rootKey"
  | "inferDates"
  | "tag"
  | "name"
  | "includeRoot"
  | "allowEnv";

/** The options that several formats have. Each lists those that it uses in its declaration. */
export const SHARED_OPTIONS: Readonly<Record<SharedOption, OptionDeclaration>> = {
  indent: {
    value: "n",
    range: [0, 16],
    description: "spaces for each level (default: 2); in JSON, 0 is one line",
  },
  nonFinite: {
    value: "as",
    choices: ["string", "null", "keep"],
    description: "what NaN and the infinities become (default: string)",
  },
  nullAs: { value: "text", description: "text that stands for null" },
  rootKey: { value: "key", description: "key that wraps a list or scalar (default: items)" },
  inferDates: { description: "write RFC 3339 strings as datetimes" },
  tag: {
    value: "key",
    description: "key whose value becomes the type (default: chosen from the data)",
    negation: "give all records one type",
  },
  name: {
    value: "name",
    description: "type of records that have no tag (default: record)",
    pattern: [
      /^[A-Za-z_]\w*$/,
      "a name of ASCII letters, digits and `_` that starts with no digit",
    ],
  },
  includeRoot: {
    value: "dir",
    description: "folder below which files may be included (default: the input's)",
  },
  allowEnv: { description: "let the input read environment variables" },
};

/** The general options that are switches or strings. */
const GENERAL_TYPES = {
  strict: "boolean",
  skipInvalid: "boolean",
  comments: "boolean",
  select: "string",
  sortKeys: "boolean",
  reformat: "boolean",
  encoding: "string",
} as const;

const TYPED = Object.keys(GENERAL_TYPES) as (keyof typeof GENERAL_TYPES)[];

/** The options that are there whatever the formats. Any other is declared by its format. */
export const GENERAL_OPTIONS = [...TYPED, "maxSize", "where", "head", "tail", "env"] as const;

/** The rest of `ConvertOptions`, which a format ignores if it has no use for them. */
export const FORMAT_OPTIONS = [
  "include",
  "tag",
  "name",
  "named",
  "flat",
  "stream",
  "schema",
  "excludeSchema",
  "indent",
  "nonFinite",
  "nullAs",
  "rootKey",
  "inferDates",
  "yamlVersion",
  "tomlHeaders",
  "yamlDocuments",
  "delimiter",
  "header",
  "headerLine",
  "decimalComma",
  "types",
  "unflatten",
  "excel",
  "formulaGuard",
] as const;

const COUNT = { description: "", value: "n", range: [0, Number.MAX_SAFE_INTEGER] } as const;

const RULES = {
  ...SHARED_OPTIONS,
  maxSize: { description: "", value: "size", range: [1, Limit.LargestSize] },
  head: COUNT,
  tail: COUNT,
} as const;

/** Checks the options that do not depend on the formats, and brings each to one form. */
export function normaliseOptions(options: ConvertOptions): Options {
  checkOptionTypes(options, GENERAL_TYPES);
  const { schema, select } = options;
  if (select !== undefined) parseSelection(select);
  const tests = options.where === undefined ? [] : [options.where ?? []].flat();
  for (const test of tests) {
    assertArgument(typeof test === "string", "where", "a test, or an array of them", options.where);
    parseCondition(test);
  }
  const encoding = options.encoding && resolveEncoding(options.encoding);
  const isKnown = options.encoding === undefined || Boolean(encoding);
  assertArgument(isKnown, "encoding", "a name such as windows-1252", options.encoding);
  if (typeof schema !== "string") checkOptionTypes({ schema }, { schema: "Schema or its text" });
  checkOptions(options, RULES);
  const where = tests.length > 0 ? tests : undefined;
  const plain: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === null || (typeof value !== "object" && typeof value !== "function"))
      plain[name] = value;
  }
  return Object.assign(plain, { encoding, where, schema: schema?.toString() });
}

export function checkOptions(options: object, rules: FormatDeclaration["reading"] = {}): void {
  for (const name in rules) {
    const value = (options as Record<string, unknown>)[name];
    const wanted = value === undefined ? undefined : findUnmetRule(rules[name], value);
    if (wanted) assertArgument(false, name, wanted, value);
  }
}

/** Undefined if the value is valid. Otherwise what it must be, such as "a boolean". */
export function findUnmetRule(declaration: OptionDeclaration, value: unknown): string | undefined {
  const { choices, range, pattern, negation } = declaration;
  if (!declaration.value) return typeof value === "boolean" ? undefined : "a boolean";
  if (range) {
    const isWithin =
      Number.isInteger(value) && Number(value) >= range[0] && Number(value) <= range[1];
    return isWithin ? undefined : `a whole number from ${range[0]} to ${range[1]}`;
  }
  if (negation && value === false) return undefined;
  if (choices && !choices.includes(value as string)) return `one of "${choices.join('", "')}"`;
  if (typeof value !== "string") return negation ? "a string or false" : "a string";
  return pattern && !pattern[0].test(value) ? pattern[1] : undefined;
}
