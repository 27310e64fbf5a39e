import { Byte, ByteWriter, encodeText, Kind, type Tape } from "@fsonl/core/internal";
import { formatLooseLine, leadingLines } from "../model/annotations.js";
import { EACH, parsePath } from "../model/path.js";
import { type Context, contextFor } from "../streams/context.js";
import { type Block, type Data, holdData } from "../streams/data.js";
import { consume, type Flow, map, type Task } from "../streams/flow.js";
import { eachRecord } from "./each-record.js";
import { PickedLosses } from "./picked-losses.js";
import { reprint } from "./reprint.js";
import { select } from "./select.js";

/** Applies the options `select` and `sortKeys`. */
export function* reshape(data: Data, context: Context): Task<Data> {
  const { options } = context;
  if (options.select === undefined && !options.sortKeys) return data;
  const steps = options.select === undefined ? undefined : parsePath(options.select);
  const iterates = steps?.includes(EACH) === true;
  const splitsArrays = steps !== undefined && !iterates;
  // The items of a top-level array are the records already.
  const isArray = data.shape === "list" && data.isArray !== false;
  const path = steps?.slice(isArray && steps[0] === EACH ? 1 : 0) ?? [];
  let shape = iterates && data.shape === "document" ? "list" : data.shape;

  function* blocks(prepass: boolean): Flow<Block> {
    let foot = () => "";
    const written = eachRecord(data, prepass, context, (records) => {
      const { tape, annotations } = records;
      const losses = new PickedLosses(records, contextFor(prepass, context));
      const keysOf = options.sortKeys ? (object: number) => sortedKeys(tape, object) : undefined;
      const write = (out: ByteWriter, record: number) => {
        const annotationOf = (token: number) => losses.keep(token, token === record);
        reprint(out, tape, record, { annotationOf, keysOf });
        out.byte(Byte.LineFeed);
      };
      const writeItems = (out: ByteWriter, array: number) => {
        const own = losses.keep(array, true, false);
        out.text(formatLooseLine(leadingLines(own)));
        for (const item of tape.children(array)) write(out, item);
        out.text(formatLooseLine(own?.below ?? []));
      };
      // The comments around what is selected are left out with the rest.
      if (path.length === 0) foot = () => formatLooseLine(losses.comments(annotations.foot));
      return (root, out) => {
        if (path.length === 0) out.text(formatLooseLine(losses.comments(annotations.head)));
        for (const part of select(tape, root, path, (token) => losses.pass(token))) {
          // A list has no place for a tag, so a document's array stays whole to keep one.
          const keepsTag = shape === "document" && options.carriesTags && annotations.of(part)?.tag;
          if (splitsArrays && tape.kind(part) === Kind.Array && !keepsTag) {
            if (shape === "document") shape = "list";
            writeItems(out, part);
          } else write(out, part);
        }
      };
    });
    const form = options.carriesComments || options.carriesTags ? "annotated" : "model";
    yield* map(written, ({ bytes }): Block => ({ bytes, form, count: 0 }));
    const rest = foot();
    if (rest) yield { bytes: encodeText(rest), form, count: 0 };
  }
  if (shape !== "document" || !steps) return { shape, blocks };
  // Only the selected value tells whether a document gives a list.
  const out = new ByteWriter();
  yield* consume(blocks(false), ({ bytes }) => out.append(bytes));
  return holdData(shape, out.peek(), "annotated");
}

function sortedKeys(tape: Tape, object: number): number[] {
  const keys = Array.from(tape.children(object), (token) => ({
    token,
    text: inCodePointOrder(tape.string(token)),
  }));
  return keys
    .sort((left, right) => (left.text < right.text ? -1 : left.text > right.text ? 1 : 0))
    .map(({ token }) => token);
}

/** Strings compare by UTF-16 units, in which the characters beyond U+FFFF would come before U+E000. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) =>
    String.fromCharCode(unit.charCodeAt(0) + (unit >= "\ue000" ? -0x800 : 0x2000)),
  );
}
