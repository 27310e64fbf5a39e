import { Compression } from "@fsonl/engine/internal";
import { formats, type KnownFormat } from "./table.js";

/** The names of the formats, and their extensions less the dot. */
type Name =
  | "fsonl"
  | "json"
  | "jsonc"
  | "json5"
  | "ndjson"
  | "jsonl"
  | "yaml"
  | "yml"
  | "toml"
  | "csv"
  | "tsv"
  | "tab"
  | "asun"
  | "aeon"
  | "ason"
  | "mon"
  | "noml"
  | "nom"
  | "jsson";

/** A string that names a format, in any letter case. One that the compiler cannot see passes. */
export type FormatName<Given extends string> = string extends Given
  ? Given
  : Lowercase<Given> extends Name
    ? Given
    : Name;

/** The format with this name, or with this extension less its dot. */
export function findFormat(name: string): KnownFormat | undefined {
  const wanted = name.toLowerCase();
  return formats.find(
    (format) => format.name === wanted || format.extensions.includes(`.${wanted}`),
  );
}

/** The format that a file's extension stands for, in any letter case and looking past `.gz` and the like. */
export function formatOfPath(path: string): KnownFormat | undefined {
  const extension = extensionOf(path);
  return formats.find(({ extensions }) => extensions.includes(extension));
}

/** A format that is known to be in the table. */
export function formatNamed(name: Name): KnownFormat {
  return findFormat(name) as KnownFormat;
}

export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(Compression.strip(path))?.[0].toLowerCase() ?? "";
}
