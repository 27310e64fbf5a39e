import { FsonlError } from "@fsonl/core";
import { Byte, ByteWriter, MAX_SIZE, sizeFault } from "@fsonl/core/internal";
import type { Context } from "../../pipeline/flows/context.js";
import type { Block } from "../../pipeline/flows/data.js";
import { consume, type Flow, type Task } from "../../pipeline/flows/flow.js";
import { runStage } from "../../pipeline/flows/stage.js";
import type { MappedType } from "../mapping/mapping.js";
import { Decoder } from "./decoder.js";

/** A top-level key, and the records of its entries. */
interface Section {
  readonly key: string | null;
  readonly isList: boolean;
  readonly records: Uint8Array[];
}

/** Puts the entries of a document together again, as one line of the model. */
export function* readDocument(lines: Flow<Block>, context: Context): Task<Uint8Array> {
  const maxSize = context.options.maxSize ?? MAX_SIZE;
  const sections: Section[] = [];
  const lists = new Map<MappedType | undefined, Section>();
  /** The section of each record in the block at hand. */
  const owners: Section[] = [];
  const decoder = new Decoder(context);
  decoder.onRecord = (name, type) => {
    // The tables of an array stay together even if someone has added one further down.
    const section = lists.get(type) ?? {
      key: type ? type.is : `"${name}"`,
      isList: type?.isList ?? false,
      records: [],
    };
    if (!lists.has(type)) sections.push(section);
    if (section.isList) lists.set(type, section);
    owners.push(section);
  };
  let size = 0;
  yield* consume(runStage(decoder, lines), (block) => {
    size += block.bytes.length;
    if (size > maxSize) throw sizeFault("this document", maxSize).onLine(undefined);
    const bytes = block.bytes.slice();
    let start = 0;
    for (const { records } of owners.splice(0)) {
      const end = bytes.indexOf(Byte.LineFeed, start);
      records.push(bytes.subarray(start, end));
      start = end + 1;
    }
  });
  return join(sections);
}

function join(sections: Section[]): Uint8Array {
  const out = new ByteWriter();
  const isWhole = sections.some(({ key }) => key === null);
  if (isWhole && sections.length > 1) {
    const hint = "put the other entries' data inside that value";
    throw new FsonlError(
      "note_error",
      "one entry holds the whole document, so there can be no other",
      { hint },
    );
  }
  if (!isWhole) out.byte(Byte.OpenBrace);
  for (const [index, { key, isList, records }] of sections.entries()) {
    if (!isWhole) out.text(`${index > 0 ? "," : ""}${key}:`);
    if (isList) out.byte(Byte.OpenBracket);
    for (const [position, record] of records.entries()) {
      if (position > 0) out.byte(Byte.Comma);
      out.append(record);
    }
    if (isList) out.byte(Byte.CloseBracket);
  }
  out.text(isWhole ? "\n" : "}\n");
  return out.peek();
}
