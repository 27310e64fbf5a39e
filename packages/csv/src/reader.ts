import { Byte, ByteWriter, Utf8 } from "@fsonl/core/internal";
import {
  Annotation,
  type Block,
  type Context,
  type Data,
  Flow,
  type Input,
  Report,
  type Task,
} from "@fsonl/engine/internal";
import { Columns } from "./columns.js";
import { findLayout, HEAD_SIZE, type Layout } from "./layout.js";
import { LineMatcher } from "./line-matcher.js";
import { Printer } from "./printer.js";
import { Rows } from "./rows.js";

interface Table {
  readonly layout: Layout;
  readonly columns: Columns;
}

/** `usual` is the delimiter that the format's name promises. */
export function* read(input: Input, context: Context, usual: string): Task<Data> {
  const head = yield* input.head((bytes) => bytes.length > HEAD_SIZE);
  const table = yield* survey(input, findLayout(head, context, usual), context);
  table.columns.finish(context.report);
  return {
    shape: "list",
    examples: () => table.columns.examples(),
    blocks: (prepass) => records(input.chunks(prepass), table, context.forPass(prepass)),
  };
}

/** Reads all rows for their types. It starts again if quotes turn out to mean something else than it assumed. */
function* survey(
  input: Input,
  layout: Layout,
  context: Context,
  mayIgnoreQuotes = true,
): Task<Table> {
  const { options } = context;
  const row = new Rows(layout, options.maxSize);
  const columns = new Columns(options, layout.delimiter);
  let lacksQuoting = false;
  const needsQuotes = () => columns.hasIgnoredQuotes && !columns.isAllQuoted;
  const visit = () => {
    lacksQuoting ||= row.badQuote >= 0 && layout.mayLackQuoting;
    if (lacksQuoting) return;
    const isHeader = row.line === layout.line && options.header !== false;
    const error = isHeader ? row.syntaxError() : columns.findError(row);
    // With `head`, a bad row is an error only if the real reading gets to it.
    if (error && (isHeader || (!options.skipInvalid && options.head === undefined))) {
      throw row.locate(error, isHeader ? undefined : Report.SKIP_ADVICE);
    }
    if (isHeader) columns.readHeader(row, mayIgnoreQuotes);
    else if (error) columns.hasBadRows = true;
    else columns.add(row);
  };
  const known = new LineMatcher(() => columns.pattern(layout));
  const skipKnown = (bytes: Uint8Array) => {
    const end = known.skip(bytes);
    row.line += known.count;
    if (end > 0) columns.lastLine = row.line - 1;
    return end;
  };
  const blocks = row.each(input.chunks(true), { visit, skipKnown });
  yield* Flow.consume(blocks, () => lacksQuoting || needsQuotes());
  if (lacksQuoting) return yield* survey(input, { ...layout, hasQuoting: false }, context);
  return needsQuotes() ? yield* survey(input, layout, context, false) : { layout, columns };
}

function* records(
  chunks: Flow<Uint8Array>,
  { layout, columns }: Table,
  context: Context,
): Flow<Block> {
  const { options, report } = context;
  const row = new Rows(layout, options.maxSize);
  const printer = new Printer(row, columns, options);
  const hasHeader = options.header !== false;
  const width = columns.list.length;
  let [count, total, isAnnotated] = [0, 0, false];
  let failure: Error | undefined;
  const visit = () => {
    if (failure || (hasHeader && row.line === layout.line)) return;
    const error = columns.findError(row);
    if (error && !options.skipInvalid) failure = row.locate(error, Report.SKIP_ADVICE);
    else if (error) report.skip(row.line, textOf(row), error.reason, () => row.locate(error));
    if (error || row.line > columns.lastLine || (width > 1 && row.isBlank())) return;
    if (row.count < width && hasHeader) {
      const loss = { code: "short-row", line: row.line } as const;
      if (options.defersLosses) printer.out.text(new Annotation({ losses: [loss] }).format());
      else report.addDeferred(loss, () => ({}));
      isAnnotated ||= options.defersLosses === true;
    }
    printer.print();
    count++;
  };
  const takeUsual = (start: number) => {
    const { fast, out } = printer;
    if (!fast || failure || row.line <= layout.line) return start;
    const end = fast.print(row, start, columns.lastLine, out);
    count += fast.count;
    return end;
  };
  yield* head(layout, columns, context);
  for (const pause of row.each(chunks, { visit, takeUsual })) {
    if (pause) {
      yield pause;
      continue;
    }
    yield { bytes: printer.out.take(), form: isAnnotated ? "annotated" : "json", count };
    if (failure) throw failure;
    [total, count, isAnnotated] = [total + count, 0, false];
  }
  report.refuseIfAllSkipped(total);
}

/** Reports what the header loses, and gives the comments above it. */
function* head(
  { comments, line }: Layout,
  { renamed }: Columns,
  { options, report }: Context,
): Flow<Block> {
  for (const text of renamed.filter(Boolean)) {
    report.addDeferred({ code: "column-renamed", line, text }, () => ({}));
  }
  const count = comments.filter((text) => text !== null).length;
  if (count === 0) return;
  const bytes = Utf8.encode(Annotation.commentLine([...comments, null]));
  if (!options.carriesComments) report.add("comments-dropped", () => ({ line: 1 }), count);
  else yield { bytes, form: "annotated", count: 0 };
}

/** The bytes of a row, as a line that ends in LF. */
function textOf({ bytes, start, end }: Rows): Uint8Array {
  const text = new ByteWriter();
  text.append(bytes.subarray(start, end));
  if (bytes[end - 1] !== Byte.LineFeed) text.byte(Byte.LineFeed);
  return text.peek();
}
