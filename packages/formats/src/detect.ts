import type { Head } from "@fsonl/convert/kit";
import { FsonlError } from "@fsonl/core";
import { Byte, Utf8 } from "@fsonl/core/internal";
import { recognizeTable } from "@fsonl/csv/declaration";
import { type Input, lineKinds, Task } from "@fsonl/engine/internal";
import { splitCode } from "./code.js";
import { formatNamed } from "./lookup.js";
import { formats, type KnownFormat } from "./table.js";
import { refuseBareKeys } from "./unsupported-names.js";

const HEAD_SIZE = 2 ** 20;
const SAMPLED_LINES = 100;

const BLANK_OR_COMMENT = /^\s*(#|\/\/(?! @fsonl )|$)/;

/** Asks each format about the first lines. `foreign` is what the file's name says. */
export function* recognize(
  input: Input,
  expectsRecords: boolean,
  foreign?: string,
): Task<KnownFormat> {
  // Two lines decide, or one record where those are expected, so a stream that trickles in is not kept waiting.
  const isEnough = (head: Uint8Array) => {
    const lines = firstLines(textOf(head.subarray(0, head.lastIndexOf(Byte.LineFeed) + 1)));
    const isRecord = expectsRecords && lines[0]?.startsWith("{") && isJsonLine(lines[0]);
    return head.length >= HEAD_SIZE || lines.length > 1 || isRecord;
  };
  const text = textOf(yield* input.head(isEnough));
  // Several formats ask for the same.
  const splits: Record<string, ReturnType<Head["split"]>> = {};
  const head: Head = {
    text,
    lines: firstLines(text),
    expectsRecords,
    isJson: isJsonLine,
    split(marker) {
      splits[marker] ??= splitCode(text, marker);
      return splits[marker];
    },
  };
  const verdicts = formats.map((format) => format.recognize?.(head));
  const certain: KnownFormat | undefined = formats[verdicts.lastIndexOf("certain")];
  const format: KnownFormat | undefined = certain ?? formats[verdicts.lastIndexOf(true)];
  // A log may open with a banner, which looks like anything.
  const mayBeBanner = !certain && !format?.lines && !/^(\{|\[([[{"]|$))/.test(head.lines[0]);
  const isDoubtful = !format || (expectsRecords && mayBeBanner);
  if (isDoubtful && (yield* holdsJsonLines(input))) return formatNamed("ndjson");
  if (format?.name === "json" && !foreign) refuseBareKeys(head);
  if (format) return format;
  // `holdsJsonLines` has waited for as many lines already.
  const table = foreign ? undefined : recognizeTable(textOf(yield* input.head(hasSample)));
  if (table) return formatNamed(table);
  const hint = /^(```|~~~)/.test(head.lines[0] ?? "")
    ? "it starts with a Markdown code fence; remove the fence lines, or name it with --from"
    : `name it with --from ${formats.map(({ name }) => name).join("|")}`;
  const reason = foreign
    ? `the file's name says ${foreign}, which is not read`
    : "the format of the input cannot be told from its content";
  throw new FsonlError("format_error", reason, { hint });
}

function textOf(head: Uint8Array): string {
  return Utf8.decode(head.subarray(0, HEAD_SIZE));
}

const sample = (head: Uint8Array) => textOf(head).split("\n", SAMPLED_LINES);
const hasSample = (head: Uint8Array) =>
  head.length >= HEAD_SIZE || sample(head).length === SAMPLED_LINES;

/** Whether it is a log of JSON lines, even if some of them are torn or are other text. */
export function* holdsJsonLines(input: Input): Task<boolean> {
  const lines = sample(yield* input.head(hasSample)).filter((line) => !BLANK_OR_COMMENT.test(line));
  const objects = lines.filter((line) => line.startsWith("{") && isJsonLine(line));
  // YAML documents and the items of an array can be a line each too.
  const hasSeparator = lines.some((line) => /^(---|\s*,|\s*\[\s*$)/.test(line));
  return lines.length > 1 && objects.length * 2 >= lines.length && !hasSeparator;
}

/** The first two lines that are neither blank nor a comment in any format. */
function firstLines(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (!BLANK_OR_COMMENT.test(line) && lines.push(line.trim()) > 1) break;
  }
  return lines;
}

export function isJsonLine(line: string): boolean {
  const [kind = "json"] = Task.runSync(
    lineKinds([{ bytes: Utf8.encode(`${line}\n`) }], () => true),
  );
  return kind === "json" || kind === "array";
}
