import { SchemaError } from "@fsonl/core";
import { encodeText, TYPE_KEY } from "@fsonl/core/internal";
import type { Options } from "../../model/options.js";
import type { Context } from "../../pipeline/flows/context.js";
import type { Block, Data } from "../../pipeline/flows/data.js";
import { consume, type Flow, map, type Task } from "../../pipeline/flows/flow.js";
import { checkHeapForParts } from "../../pipeline/flows/heap.js";
import { eachRecord } from "../../pipeline/records/each-record.js";
import { inferList } from "../inference/infer-list.js";
import { DEFAULT_NAME, type Mapping } from "../mapping/mapping.js";
import { readMapping, writeMapping } from "../mapping/schema-text.js";
import { planDocument, writeDocument } from "./document-writer.js";
import { EncodeStage } from "./encoder.js";

/** The mapping for some data: that of the given schema, or else one inferred from every record. */
export function* planFsonl(data: Data, context: Context): Task<Mapping> {
  const { options } = context;
  if (options.schema !== undefined) return adopt(readMapping(options.schema), data, options);
  if (data.shape !== "document") return yield* inferList(data, context);
  let mapping = readMapping("");
  yield* consume(
    eachRecord(data, true, context, ({ tape }) => (root) => {
      mapping = planDocument(tape, root, options.named);
    }),
  );
  return mapping;
}

/** The entries, without the directives. */
export function writeEntries(data: Data, mapping: Mapping, context: Context): Flow<Block> {
  if (data.shape === "document") {
    return eachRecord(data, false, context, ({ tape }) => (root, out) => {
      if (tape.specials !== 0) checkHeapForParts(context, tape, root);
      writeDocument(out, tape, root, mapping);
    });
  }
  const stage = new EncodeStage(mapping, context.options.schema !== undefined, context);
  return context.platform.runStage(stage, data.blocks(false));
}

export function* writeFsonl(data: Data, context: Context): Flow<Uint8Array> {
  const mapping = yield* planFsonl(data, context);
  if (!context.options.excludeSchema) yield encodeText(writeMapping(mapping));
  yield* map(writeEntries(data, mapping, context), (block) => block.bytes);
}

/** Fits a given schema to the data. The options say what a schema without notes cannot. */
function adopt(given: Mapping, { shape }: Data, { tag, name }: Options): Mapping {
  if ((shape === "document") !== (given.shape === "document")) {
    const [has, wants] =
      shape === "document" ? ["one document", "a list"] : ["a list", "one document"];
    const hint =
      shape === "document"
        ? "to read it as a list of one record, pass --from ndjson"
        : "use the schema of a list";
    throw new SchemaError(`the input is ${has}, but the schema describes ${wants}`, { hint });
  }
  const givenTag = given.tag === null ? false : JSON.parse(given.tag);
  if (tag === undefined || tag === givenTag || shape === "document") return { ...given, shape };
  if (given.needsNotes) {
    const hint = "leave out --tag and --no-tag: the schema's notes decide";
    throw new SchemaError(
      `the schema was made with ${given.tag === null ? "no tag" : `the tag ${given.tag}`}`,
      { hint },
    );
  }
  if (tag !== false) return { ...given, shape, tag: JSON.stringify(tag) };
  const untagged =
    name ?? (given.types.length === 1 ? given.types[0].declaration.name : DEFAULT_NAME);
  const types = given.types.map((type) =>
    type.declaration.name === untagged
      ? { ...type, is: null, order: type.order.filter((each) => each !== TYPE_KEY) }
      : type,
  );
  return { ...given, shape, tag: null, types };
}
