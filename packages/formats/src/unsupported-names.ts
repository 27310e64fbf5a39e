import type { Head } from "@fsonl/convert/kit";
import { FsonlError } from "@fsonl/core";
import { extensionOf } from "./lookup.js";

/** Well-known formats that are not ours, by their extensions. */
const FORMATS: Record<string, string> = {
  arrow: "Arrow",
  avro: "Avro",
  bson: "BSON",
  cbor: "CBOR",
  hcl: "HCL",
  hjson: "Hjson",
  htm: "HTML",
  html: "HTML",
  ini: "INI",
  markdown: "Markdown",
  md: "Markdown",
  mdx: "Markdown",
  msgpack: "MessagePack",
  orc: "ORC",
  parquet: "Parquet",
  pdf: "PDF",
  plist: "a property list",
  properties: "Java properties",
  sql: "SQL",
  sqlite: "SQLite",
  xls: "Excel",
  xlsx: "Excel",
  xml: "XML",
};

const UNSUPPORTED_SUFFIXES = /\.(7z|br|lz|lz4|lzma|rar|tar(\.\w+)?|tgz|z|zip|zstd)$/i;

/** The name of the format that a path promises, if it is well known and not ours. */
export function foreignFormatOf(path: string): string | undefined {
  const extension = extensionOf(path).slice(1);
  return Object.hasOwn(FORMATS, extension) ? FORMATS[extension] : undefined;
}

/**
 * Refuses what starts like JSON but has mostly bare keys, as ASON and MON do when nothing else marks
 * them. Neither has strings in single quotes, so such text is left to JSON's error, which names JSON5.
 */
export function refuseBareKeys({ split }: Head): void {
  const { code, strings } = split("//");
  const bare = code.match(/[{,\n][ \t]*[A-Za-z_\x80-\uffff][\w\x80-\uffff-]*[ \t]*:/g);
  if (!bare || bare.length < (code.match(/""\s*:/g)?.length ?? 0)) return;
  if (strings.some((string) => /^'(?!(?:.|\\.+)'$)/u.test(string))) return;
  const reason = "keys without quotes are not JSON, and could be JSON5, ASON, MON or YAML";
  const hint = "name the format with --from json5|ason|mon|yaml, or put the keys in double quotes";
  throw new FsonlError("format_error", reason, { hint });
}

/** Refuses an output whose name promises what it would not get. With `isNamed`, --to overrides a foreign extension. */
export function checkOutputName(path: string, isNamed: boolean): void {
  const packed = UNSUPPORTED_SUFFIXES.exec(path)?.[0];
  if (packed) {
    const hint =
      "use a name such as out.fsonl.gz, .zst, .xz or .bz2, or pipe standard output through the program that packs it";
    throw new FsonlError("usage", `${path} would not be packed as ${packed} promises`, { hint });
  }
  const foreign = isNamed ? undefined : foreignFormatOf(path);
  if (!foreign) return;
  const hint = "give the output another extension, or name one of our formats with --to";
  throw new FsonlError("usage", `the name ${path} promises ${foreign}, which is not written`, {
    hint,
  });
}
