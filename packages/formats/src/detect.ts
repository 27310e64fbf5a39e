import { type Input, NDJSON_DIALECT, scanLine, type Task } from "@fsonl/convert/internal";
import { Byte, decodeText, encodeText, Fault, Tape } from "@fsonl/core/internal";
import { Refusal } from "@fsonl/node/internal";
import { FORMAT_NAMES, type FormatName } from "./table.js";

const HEAD_SIZE = 2 ** 20;
const SAMPLED_LINES = 100;

const TOML_KEY = String.raw`(?:[\w-]+|"[^"]*"|'[^']*')(?:[ \t]*\.[ \t]*(?:[\w-]+|"[^"]*"|'[^']*'))*`;
const TOML_PAIR = new RegExp(
  String.raw`^${TOML_KEY}[ \t]*=[ \t]*(?:["'[{\d+-]|true|false|inf|nan|$)`,
);
const TOML_HEADER = new RegExp(String.raw`^\[\[?[ \t]*${TOML_KEY}[ \t]*\]\]?[ \t]*(?:#|$)`);
const YAML_START =
  /^(?:---|%YAML|%TAG|[-?](?:\s|$)|(?:"[^"]*"|'[^']*'|[^\s"'[{#][^#]*?)[ \t]*:(?:\s|$))/;
const BLANK_OR_COMMENT = /^\s*(#|\/\/(?! @fsonl )|$)/;
const FSONL_START = /^(?:@schema\s|\/\/ @fsonl |[A-Za-z_]\w*\((?!.*\):(?:\s|$)))/;

/**
 * Tells the format from the first lines. One line with one object is a JSON document, unless the
 * caller expects records and sets `prefersLines`. `foreign` is what the file's name says.
 */
export function* detectFormat(
  input: Input,
  prefersLines: boolean,
  foreign?: string,
): Task<FormatName> {
  // Two lines decide, so a stream that trickles in is not kept waiting.
  const isEnough = (head: Uint8Array) =>
    head.length >= HEAD_SIZE ||
    firstLines(head.subarray(0, head.lastIndexOf(Byte.LineFeed) + 1)).length > 1;
  const head = yield* input.head(isEnough);
  if (head[0] === Byte.RecordSeparator) return "ndjson";
  const lines = firstLines(head);
  // Text before a record on each line makes a log look like YAML, or like nothing.
  if (lines.length > 0 && lines.every(hasPrefix)) return "ndjson";
  const format = guess(lines, decodeText(head.subarray(0, 256)).trimStart(), prefersLines);
  // A log may open with a banner, which looks like anything.
  const mayBeBanner = format === "yaml" || (format === "json" && /^\[[^[{"]/.test(lines[0] ?? ""));
  const isDoubtful = !format || (prefersLines && mayBeBanner);
  if (isDoubtful && (yield* holdsJsonLines(input))) return "ndjson";
  if (format) return format;
  const isFenced = /^(```|~~~)/.test(lines[0] ?? "");
  const hint = isFenced
    ? "it starts with a Markdown code fence; remove the fence lines, or name it with --from"
    : `name it with --from ${FORMAT_NAMES.join("|")}`;
  throw new Refusal(
    foreign
      ? `the file's name says ${foreign}, which is not read`
      : "the format of the input cannot be told from its content",
    hint,
    "format_error",
  );
}

/** Whether it is a log of JSON lines, even if some of them are torn or are other text. */
export function* holdsJsonLines(input: Input): Task<boolean> {
  const sample = (head: Uint8Array) =>
    decodeText(head.subarray(0, HEAD_SIZE)).split("\n", SAMPLED_LINES);
  const isEnough = (head: Uint8Array) =>
    head.length >= HEAD_SIZE || sample(head).length === SAMPLED_LINES;
  const lines = sample(yield* input.head(isEnough)).filter((line) => !BLANK_OR_COMMENT.test(line));
  const objects = lines.filter((line) => line.startsWith("{") && isJsonLine(line));
  // YAML documents and the items of an array can be a line each too.
  const hasSeparator = lines.some((line) => /^(---|\s*,|\s*\[\s*$)/.test(line));
  return lines.length > 1 && objects.length * 2 >= lines.length && !hasSeparator;
}

/** The first two lines that are neither blank nor a comment in any format. */
function firstLines(head: Uint8Array): string[] {
  const lines: string[] = [];
  const text = decodeText(head.subarray(0, HEAD_SIZE));
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (!BLANK_OR_COMMENT.test(line) && lines.push(line.trim()) > 1) break;
  }
  return lines;
}

function guess(
  [first, second]: (string | undefined)[],
  start: string,
  prefersLines: boolean,
): FormatName | undefined {
  if (first === undefined) {
    return start === "" ? "ndjson" : start.startsWith("//") ? "fsonl" : undefined;
  }
  const short = first.slice(0, 1024);
  if (FSONL_START.test(short)) return "fsonl";
  const isJson = isJsonLine(first);
  if (TOML_HEADER.test(short) && (!isJson || TOML_PAIR.test(second?.slice(0, 1024) ?? ""))) {
    return "toml";
  }
  if (/^\/[/*]/.test(start)) return /^(\/\*|[[{])/.test(first) ? "json" : undefined;
  const hasHashComment = start.startsWith("#");
  if (isJson && !hasHashComment) {
    if (second?.startsWith("---")) return "yaml";
    const isLines =
      second === undefined ? prefersLines && first.startsWith("{") : !second.startsWith("/*");
    return isLines ? "ndjson" : "json";
  }
  if (TOML_PAIR.test(short)) return "toml";
  if (YAML_START.test(short)) return "yaml";
  if (!/^[[{]/.test(first)) return undefined;
  if (hasHashComment) return "yaml";
  // A torn first line, or one too long for the head, starts like the record after it.
  return first.startsWith('{"') &&
    (second === undefined ? prefersLines : second.startsWith('{"') && !/[[,]$/.test(first))
    ? "ndjson"
    : "json";
}

/** Whether a line is a time, perhaps more words, and then a record. In YAML a colon would be last. */
function hasPrefix(line: string): boolean {
  const [prefix = ""] =
    /^[^{"'#=]*\d\d:\d\d[^{"']*[^{"':-]\s(?=\{")/.exec(line.slice(0, 256)) ?? [];
  return prefix !== "" && !/^-\s|^[\w-]+:\s/.test(prefix) && isJsonLine(line.slice(prefix.length));
}

export function isJsonLine(line: string): boolean {
  const tape = new Tape(NDJSON_DIALECT);
  tape.load(encodeText(`${line}\n`));
  try {
    return scanLine(tape, 0) > 0;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
