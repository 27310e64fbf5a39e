import { isName } from "@fsonl/core/internal";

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
  /** Directives with their notes, to use and enforce instead of inferring them. */
  readonly schema?: string;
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

export const MAX_INDENT = 16;

/** Positions in a record are 32-bit, and its text may grow on the way. */
export const LARGEST_MAX_SIZE = 2 ** 30;

export function checkOptions({
  name,
  indent,
  maxSize,
  nonFinite,
  yamlVersion,
}: ConvertOptions): void {
  const isBetween = (value: number, least: number, most: number) =>
    Number.isInteger(value) && value >= least && value <= most;
  const rules: [boolean, string][] = [
    [name === undefined || isName(name), "name must be an FSONL name"],
    [isBetween(indent ?? 0, 0, MAX_INDENT), `indent must be from 0 to ${MAX_INDENT}`],
    [isBetween(maxSize ?? 1, 1, LARGEST_MAX_SIZE), `maxSize must be from 1 to ${LARGEST_MAX_SIZE}`],
    [
      ["string", "null", "keep"].includes(nonFinite ?? "keep"),
      'nonFinite must be "string", "null" or "keep"',
    ],
    [["1.1", "1.2"].includes(yamlVersion ?? "1.2"), 'yamlVersion must be "1.1" or "1.2"'],
  ];
  for (const [holds, rule] of rules) if (!holds) throw new TypeError(rule);
}
