// Tells from the first lines where a table starts, and how its rows are spelled.
import { FsonlError } from "@fsonl/core";
import { Byte, ByteWriter, quote } from "@fsonl/core/internal";
import { type Context, SourceText } from "@fsonl/engine/internal";
import { Cell, kindOf } from "./cells.js";
import { DELIMITERS, delimiterOf } from "./declaration.js";
import { Flag, Scanner, SLACK, type Syntax } from "./scanner.js";

export interface Layout extends Syntax {
  /** The byte and the line at which the first row starts. */
  readonly offset: number;
  readonly line: number;
  /** The lines above it. */
  readonly comments: readonly (string | null)[];
  /** Whether a badly quoted cell means that quotes are text. */
  readonly mayLackQuoting: boolean;
}

/** What matters of a row here. `used` leaves out the empty cells at its end. */
type Row = Record<"line" | "width" | "used" | "filled" | "numbers", number>;

export const HEAD_SIZE = 2 ** 20;
const SAMPLED_ROWS = 200;

const spell = (delimiter: string) => (delimiter === "\t" ? "tab" : `'${delimiter}'`);

/** `head` is the start of the input, and `usual` the delimiter that the format's name promises. */
export function findLayout(head: Uint8Array, { options, report }: Context, usual: string): Layout {
  const { headerLine, header = true } = options;
  const padded = new ByteWriter();
  padded.append(head.subarray(0, HEAD_SIZE));
  padded.append(SLACK);
  const bytes = padded.peek();
  const { above, offsets, named } = linesAbove(bytes, headerLine);
  const given = options.delimiter === undefined ? named : delimiterOf(options.delimiter);
  const mayLackQuoting = (each: string) => each === "\t" || (usual === "\t" && each === given);
  const sampleAt = (index: number, delimiter: string, count = SAMPLED_ROWS) => {
    const from = { offset: offsets[index], line: index + 1 };
    return sample(bytes, from, delimiter, mayLackQuoting(delimiter), count);
  };
  let first = above.length;
  // If every line starts with `#`, that is part of the data.
  if (offsets[first] >= head.length && above.some((line) => /^#\S/.test(line))) {
    first = headerLine === undefined ? above.findIndex((line) => /^#\S/.test(line)) : first;
  }
  const [best, second] = [...new Set(named ? [named] : [usual, ...DELIMITERS])]
    .map((each) => sampleAt(first, each))
    .sort((a, b) => b.fit - a.fit);
  const asked = given ? sampleAt(first, given) : best;
  const isMisfit = best.fit > asked.fit && asked.rows[0]?.width < 2;
  // From a table to a table, a delimiter that does not fit the input is meant for the output.
  const isForOutput = isMisfit && best.rows[0].width > 1 && report.formats.to?.writing?.delimiter;
  const { delimiter, rows, width } = isForOutput ? best : asked;
  if (isMisfit && !isForOutput && width === 1) {
    report.notices.add(
      `--delimiter leaves one column, while ${spell(best.delimiter)} gives ${best.width}`,
    );
  } else if (!given && best.fit > 0 && second.fit === best.fit) {
    const [taken, other] = [spell(delimiter), spell(second.delimiter)];
    report.notices.add(`rows are split at ${taken}, but --delimiter ${other} fits as well`);
  }
  const isFullComment = (index: number) =>
    above[index]?.startsWith("#") && sampleAt(index, delimiter, 1).rows[0]?.filled === width;
  while (headerLine === undefined && first > 0) {
    const last = above.findLastIndex((line, index) => index < first && line.trim() !== "");
    const [row] = above[last]?.startsWith("#") ? sampleAt(last, delimiter, 1).rows : [];
    if (!row || row.width !== width || rows.length === 0) break;
    // A spreadsheet pads a comment to the table's width.
    if (header && width > 1 && row.filled === 1) break;
    const isData = header && rows[0].numbers > 0 && rows[0].numbers === rows[0].filled;
    const isRow = !/^#\s/.test(above[last]) || isData;
    if (isRow) first = last;
    // What is taken for the header may be a row that starts with `#`, below the real one.
    let top = last;
    while (isRow && header && isFullComment(top - 1)) top--;
    if (header && (isRow ? top < last : row.filled === width)) {
      report.notices.add(`if line ${top + 1} is the header, add --header-line ${top + 1}`);
    }
    if (!isRow || header) break;
  }
  if (header && headerLine === undefined && first >= above.length)
    refuseTitle(rows, width, delimiter);
  const start = sampleAt(first, delimiter, 1);
  if (header && start.rows[0]?.numbers * 2 > start.rows[0]?.filled && headerLine === undefined) {
    report.notices.add("the header is mostly numbers; if it is a row of data, add --no-header");
  }
  // A spreadsheet pads the lines above a table with delimiters.
  const textOf = (line: string) =>
    line.slice(0, line.split("").findLastIndex((each) => each !== delimiter) + 1);
  const comments = above
    .slice(named ? 1 : 0, first)
    .map(textOf)
    .map((line) => (line.trim() === "" ? null : line.startsWith("#") ? line.slice(1) : ` ${line}`));
  return {
    delimiter,
    isPadded: start.isPadded,
    hasQuoting: true,
    mayLackQuoting: mayLackQuoting(delimiter),
    offset: offsets[first],
    line: first + 1,
    comments: comments.slice(
      comments.findIndex((line) => line !== null),
      comments.findLastIndex((line) => line !== null) + 1,
    ),
  };
}

/** The lines before `headerLine`, or else the blank and `#` lines at the top, and a first line `sep=;`. */
function linesAbove(bytes: Uint8Array, headerLine: number | undefined) {
  const scanner = new Scanner({ delimiter: "\u0100", isPadded: false, hasQuoting: false });
  const [above, offsets]: [string[], number[]] = [[], [0]];
  let named: string | undefined;
  scanner.load(bytes, bytes.length < HEAD_SIZE + SLACK.length);
  while (above.length + 1 !== headerLine && scanner.scan(offsets[above.length])) {
    const line = scanner.text(0);
    const sep = above.length === 0 ? /^"?sep=([\t -!#-~])"?[,;]*$/i.exec(line)?.[1] : undefined;
    if (headerLine === undefined && !sep && !/^#|^ *$/.test(line)) break;
    named ??= sep;
    above.push(
      SourceText.decodeValid(bytes.subarray(scanner.start, scanner.ends[0]), above.length + 1),
    );
    offsets.push(scanner.end);
  }
  if (headerLine !== undefined && !scanner.scan(offsets[above.length])) {
    const reason = `the input, or its first MiB, has no line ${headerLine}`;
    throw new FsonlError("format_error", reason, { hint: "give a lower --header-line" });
  }
  return { above, offsets, named };
}

/** The first rows with one delimiter, their usual `width`, and in `fit` how many lines have it. */
function sample(
  bytes: Uint8Array,
  from: Pick<Layout, "offset" | "line">,
  delimiter: string,
  mayLackQuoting: boolean,
  count: number,
  hasQuoting = true,
): { delimiter: string; isPadded: boolean; rows: Row[]; width: number; fit: number } {
  const open = (isPadded: boolean) =>
    new Scanner({ delimiter, isPadded, hasQuoting }).load(bytes, true);
  const top = open(delimiter !== " ");
  top.scan(from.offset);
  const follows = (start: number, cell: number) =>
    bytes[start - 1 - (top.flags[cell + 1] & Flag.Quoted ? 1 : 0)] === Byte.Space;
  const isPadded =
    top.syntax.isPadded && top.used() > 1 && top.starts.slice(1, top.used()).every(follows);
  const scanner = open(isPadded);
  const rows: Row[] = [];
  const counts = new Map<number, number>();
  for (let { offset, line } = from; rows.length < count && scanner.scan(offset); ) {
    if (scanner.badQuote >= 0 && mayLackQuoting)
      return sample(bytes, from, delimiter, true, count, false);
    const { count: width, starts, ends } = scanner;
    const kinds = starts
      .slice(0, width)
      .flatMap((start, cell) => (start < ends[cell] ? kindOf(bytes, start, ends[cell]) : []));
    const numbers = kinds.filter((kind) => kind < Cell.Boolean).length;
    if (!scanner.isBlank())
      rows.push({ line, width, used: scanner.used(), filled: kinds.length, numbers });
    // Count lines, or another delimiter could win with those inside one quoted cell.
    if (width > 1) counts.set(width, (counts.get(width) ?? 0) + scanner.lines);
    [offset, line] = [scanner.end, line + scanner.lines];
  }
  const [width, fit] = [...counts].reduce(
    (best, each) => (each[1] > best[1] ? each : best),
    [1, 0],
  );
  // A few cells of a single column may have a delimiter in them.
  const rest = rows.slice(rows.findIndex((row) => row.width === width));
  const isSingle = rows[0]?.width === 1 && (fit < 2 || fit * 2 <= rest.length);
  return { delimiter, isPadded, rows, width: isSingle ? 1 : width, fit: isSingle ? 0 : fit };
}

/** Fails if the first row is narrower than the table, or mostly empty above a row of names. */
function refuseTitle(rows: readonly Row[], width: number, delimiter: string): void {
  const [first] = rows;
  const full = rows.filter((row) => row.width === width);
  const used = Math.max(0, ...full.map((row) => row.used));
  const header = full.find((row) => row.used === used && row.filled * 2 >= used && row.filled > 1);
  if (!header || first.width === 0 || first.used >= used) return;
  const isNarrow =
    first.width < used && full.filter((row) => row.used > first.width).length * 2 > full.length;
  const isSparse = first.filled * 2 <= used && header.numbers < header.filled;
  const namesNumbers = header.numbers === 0 && full.some((row) => row.numbers > 0);
  if (!isNarrow && !isSparse && !namesNumbers && first.filled > 0) return;
  const mayBeNames = first.width > 1 || (header.numbers > 0 && header.numbers < header.filled);
  if (mayBeNames && first.filled === first.width && first.width === used - 1) {
    const reason = "this line is one cell short, like the header that R writes above row names";
    const hint = `put a name and a delimiter in front of it, or write it in R with col.names=NA\nonly if it is a title, add --header-line ${header.line}`;
    throw new FsonlError("format_error", reason, { line: first.line, hint });
  }
  const reason = `this looks like a title or a note, and line ${header.line} like the header`;
  const otherwise =
    first.width === 1
      ? `if the table has one column, name a --delimiter other than ${quote(delimiter)}`
      : `if this line is the header, add ${isNarrow ? "the names that it lacks" : `--header-line ${first.line}`}`;
  const hint = `add --header-line ${header.line}, which keeps the lines above as comments\n${otherwise}`;
  throw new FsonlError("format_error", reason, { line: first.line, hint });
}
