import {
  Byte,
  ByteWriter,
  encodeText,
  Fault,
  formatPath,
  Kind,
  type Path,
  quote,
  suggest,
  type Tape,
  Token,
} from "@fsonl/core/internal";
import { formatLooseLine } from "../../model/annotations.js";
import { parsePath } from "../../model/path.js";
import type { Context } from "../flows/context.js";
import { type Block, type Data, holdData } from "../flows/data.js";
import { consume, type Flow, map, type Task } from "../flows/flow.js";
import { eachRecord } from "./each-record.js";
import type { Records } from "./records.js";
import { reprint } from "./reprint.js";

/** Applies the options `select` and `sortKeys`. */
export function* reshape(data: Data, context: Context): Task<Data> {
  const { select, sortKeys } = context.options;
  if (select === undefined && !sortKeys) return data;
  const path = select === undefined ? undefined : parsePath(select);
  let { shape } = data;

  function* blocks(rehearsal: boolean): Flow<Block> {
    let last: Records | undefined;
    const written = eachRecord(data, rehearsal, context, (records) => {
      const { tape, annotations } = records;
      const changes = {
        annotationOf: (token: number) => annotations.of(token),
        keysOf: sortKeys ? (object: number) => sortedKeys(tape, object) : undefined,
      };
      last = records;
      return (root, out) => {
        const part = path ? follow(tape, root, path) : root;
        const isList = path && tape.kind(part) === Kind.Array;
        if (isList && shape === "document") shape = "list";
        // The comments around what is selected are left out with the rest.
        if (part === root) out.text(formatLooseLine(annotations.head));
        for (const record of isList ? tape.children(part) : [part]) {
          reprint(out, tape, record, changes);
          out.byte(Byte.LineFeed);
        }
      };
    });
    const form =
      context.options.carriesComments || context.options.carriesTags ? "annotated" : "model";
    yield* map(written, ({ bytes }): Block => ({ bytes, form, count: 0 }));
    const foot = path?.length ? "" : formatLooseLine(last?.annotations.foot ?? []);
    if (foot) yield { bytes: encodeText(foot), form, count: 0 };
  }
  if (shape !== "document" || !path) return { shape, blocks };
  // Only the selected value tells whether a document gives a list.
  const out = new ByteWriter();
  yield* consume(blocks(false), ({ bytes }) => out.append(bytes));
  return holdData(shape, out.peek(), "annotated");
}

/** The token at a path. Of repeated keys, it follows the last. */
function follow(tape: Tape, root: number, path: Path): number {
  let token = root;
  for (const [depth, step] of path.entries()) {
    const isKey = typeof step === "string";
    const children =
      tape.kind(token) === (isKey ? Kind.Object : Kind.Array) ? [...tape.children(token)] : [];
    const child = isKey ? children.findLast((key) => tape.string(key) === step) : children[step];
    if (child === undefined) {
      const near = isKey
        ? suggest(
            step,
            children.map((key) => tape.string(key)),
          )
        : undefined;
      const hint =
        near ??
        "the path starts in each document or record, and the items of a top-level array are records";
      throw new Fault(
        "convert_error",
        `there is nothing at ${quote(formatPath(path.slice(0, depth + 1)))}`,
        tape.span(token),
        hint,
      );
    }
    token = isKey ? child + Token.Size : child;
  }
  return token;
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
