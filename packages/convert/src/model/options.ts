import type { Schema } from "@fsonl/core";
import { checkOptionTypes, demand, isName, isSchema } from "@fsonl/core/internal";
import { resolveEncoding } from "./encodings.js";

/** The options of a conversion. Each is the command's flag of the same name. */
export interface ConvertOptions {
  /** Make any loss an error. */
  readonly strict?: boolean;
  /** Skip the bad lines of NDJSON and FSONL, as the loss `line-skipped`. */
  readonly skipInvalid?: boolean;
  /** The encoding of bytes that have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string;
  /** The most bytes that one record or document may have. */
  readonly maxSize?: number;
  /** The key whose value becomes the FSONL type, or `false` for none. By default it is chosen. */
  readonly tag?: string | false;
  /** The FSONL type of records that have no tag. The default is `record`. */
  readonly name?: string;
  /** Make every FSONL argument named. */
  readonly named?: boolean;
  /** The FSONL types to use and enforce instead of inferring them. As text, they can have notes. */
  readonly schema?: string | Schema;
  /** Write FSONL entries without their directives. */
  readonly excludeSchema?: boolean;
  /** Spaces for each level of JSON, or 0 for one line. The default is 2. */
  readonly indent?: number;
  /** What NaN and the infinities become in JSON and NDJSON. The default is `"string"`. */
  readonly nonFinite?: "string" | "null" | "keep";
  /** The string that stands for null in TOML. */
  readonly nullAs?: string;
  /** The TOML key under which a list or scalar is wrapped. The default is `items`. */
  readonly rootKey?: string;
  /** Write strings that are RFC 3339 dates as datetimes in TOML and YAML. */
  readonly inferDates?: boolean;
  /** How to read plain YAML values on which the versions differ. */
  readonly yamlVersion?: "1.1" | "1.2";
  /** Write a list as YAML documents. */
  readonly yamlDocuments?: boolean;
}

/** The options as the steps of a conversion have them: plain data, which threads can share. */
export interface Options extends ConvertOptions {
  readonly schema?: string;
}

const TYPES = {
  strict: "boolean",
  skipInvalid: "boolean",
  named: "boolean",
  excludeSchema: "boolean",
  inferDates: "boolean",
  yamlDocuments: "boolean",
  encoding: "string",
  name: "string",
  nullAs: "string",
  rootKey: "string",
} as const;

export const MAX_INDENT = 16;

/** Positions in a record are 32-bit, and its text may grow on the way. */
export const LARGEST_MAX_SIZE = 2 ** 30;

/** Checks the options, and brings each to one form. */
export function settleOptions(options: ConvertOptions): Options {
  checkOptionTypes(options, TYPES);
  const { name, tag, schema, indent = 0, maxSize = 1, nonFinite, yamlVersion } = options;
  const encoding = options.encoding && resolveEncoding(options.encoding);
  const isBetween = (value: number, least: number, most: number) =>
    Number.isInteger(value) && value >= least && value <= most;
  const rules: [keyof ConvertOptions, boolean, string][] = [
    ["name", isName(name ?? ""), "an FSONL name"],
    ["tag", tag === false || typeof tag === "string", "a string or false"],
    ["schema", typeof schema === "string" || isSchema(schema), "a Schema or its text"],
    ["encoding", Boolean(encoding), "a name such as windows-1252"],
    ["indent", isBetween(indent, 0, MAX_INDENT), `from 0 to ${MAX_INDENT}`],
    ["maxSize", isBetween(maxSize, 1, LARGEST_MAX_SIZE), `from 1 to ${LARGEST_MAX_SIZE}`],
    [
      "nonFinite",
      ["string", "null", "keep"].includes(`${nonFinite}`),
      '"string", "null" or "keep"',
    ],
    ["yamlVersion", yamlVersion === "1.1" || yamlVersion === "1.2", '"1.1" or "1.2"'],
  ];
  for (const [key, holds, what] of rules) {
    demand(holds || options[key] === undefined, key, what, options[key]);
  }
  return { ...options, encoding, schema: schema?.toString() };
}
