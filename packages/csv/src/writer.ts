import { FsonlError } from "@fsonl/core";
import { Kind, Token } from "@fsonl/core/internal";
import {
  type Context,
  type Data,
  Flow,
  Records,
  runStage,
  type Stage,
} from "@fsonl/engine/internal";
import { delimiterOf } from "./declaration.js";
import { LineMatcher } from "./line-matcher.js";
import { Columns } from "./write/columns.js";
import { RowWriter } from "./write/rows.js";

/** The header needs the keys of all records, so there are two passes. `usual` is the format's own delimiter. */
export function* write(data: Data, context: Context, usual: string): Flow<Uint8Array> {
  const { delimiter: given = usual, nullAs = "", nonFinite } = context.options;
  const delimiter = delimiterOf(given);
  if (/[-+.a-z\d]/i.test(delimiter) || nullAs.includes(delimiter) || /["\n\r]/.test(nullAs)) {
    const reason = "numbers, booleans and the text of --null-as must not need quotes";
    throw new FsonlError("usage", reason, { hint: "choose another --delimiter or --null-as" });
  }
  const columns = new Columns(nonFinite === "null" ? Kind.Null : Kind.String);
  yield* Flow.consume(runStage(surveyStage(columns, context, data), data.blocks(true)));
  columns.settle();
  const records = new Records(context, data.shape);
  columns.records = records;
  const rows = new RowWriter(columns, records, context, delimiter);
  const stage: Stage = {
    run(block, at, out) {
      const bytes = block.bytes.subarray(rows.copyRows(block.bytes, at, out));
      records.each({ ...block, bytes }, at, out, (record) => {
        if (data.shape === "document") suggestSelect(records, context);
        rows.row(out, record, at.records);
      });
      return { bytes: out.peek(), form: "source", count: 0 };
    },
    end: (at) => records.end(at),
  };
  yield* Flow.map(runStage(stage, data.blocks(false)), (block) => block.bytes);
}

function surveyStage(columns: Columns, context: Context, { shape }: Data): Stage {
  const records = new Records(context.forPass(true), shape);
  const known = new LineMatcher(() => columns.pattern());
  columns.records = records;
  return {
    run(block, at, out) {
      const bytes = block.bytes.subarray(known.skip(block.bytes));
      at.lines += known.count;
      at.records += known.count;
      columns.addKnown(known.count);
      records.each({ ...block, bytes }, at, out, (record) => columns.survey(record));
      return { bytes: out.peek(), form: "source", count: 0 };
    },
    end: (at) => records.end(at),
  };
}

function suggestSelect(records: Records, { report }: Context): void {
  const { tape } = records;
  for (let token = 0; token < tape.length - Token.Size; token += Token.Size) {
    const isList = tape.kind(token) === Kind.Array && !tape.isEmpty(token);
    if (!isList || tape.kind(token + Token.Size) !== Kind.Object) continue;
    const { path } = records.placeOf(token);
    report.notices.add(
      `a document is one row; for a row of each object in its list, add --select '${path}'`,
    );
    return;
  }
}
