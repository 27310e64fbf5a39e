import { SchemaError } from "@fsonl/core";
import { Byte, TYPE_KEY, Utf8 } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  type Data,
  Flow,
  type Options,
  type Plan,
  Records,
  type Task,
} from "@fsonl/engine/internal";
import { inferList } from "../infer/infer-list.js";
import { Mapping } from "../mapping.js";
import { DEFAULT_NAME, DEFAULT_TAG, describeTag, optionOf } from "../notes/mapped-type.js";
import { planDocument, writeDocument } from "./document-writer.js";
import { EncodeStage } from "./encode-stage.js";
import { Encoder } from "./encoder.js";
import { EntryComments } from "./entry-comments.js";
import { FlatWriter, planFlat } from "./flat-writer.js";
import { GrowingSchema } from "./growing-schema.js";

/** Whether directives are written as records need them. */
function grows({ shape }: Data, context: Context): boolean {
  return shape !== "document" && (context.options.stream === true || declaresLate(context));
}

/** Whether even the directives of a given schema wait for their first record. */
function declaresLate({ options, log }: Context): boolean {
  return log !== undefined || options.declaresOnUse === true;
}

/** The mapping that some data starts with: that of the given schema, or else one inferred from every record. */
function* planFsonl(data: Data, context: Context): Task<Mapping> {
  const { options } = context;
  if (options.schema !== undefined)
    return fitSchemaToData(Mapping.read(options.schema), data.shape, options);
  if (options.flat) return planFlat(data.shape);
  if (grows(data, context)) return new Mapping({ tag: DEFAULT_TAG, shape: data.shape }, []);
  if (data.shape !== "document") {
    const { tag, types } = yield* inferList(data, context);
    return new Mapping({ tag, shape: data.shape }, types);
  }
  let mapping = Mapping.read();
  yield* Flow.consume(
    Records.pass(data, true, context, ({ tape }) => (root) => {
      mapping = planDocument(tape, root, options.named);
    }),
  );
  return mapping;
}

export function* plan(data: Data, context: Context): Task<Plan> {
  const { stream, schema, excludeSchema, name } = context.options;
  const mapping = yield* planFsonl(data, context);
  let growing: GrowingSchema | undefined;
  const types = () => growing?.declared ?? mapping.types;

  function writeEntries(comments: EntryComments): Flow<Block> {
    const isDocument = data.shape === "document";
    if (!isDocument && !mapping.isFlat) {
      const stage = new EncodeStage(growing ?? mapping, schema !== undefined, context, comments);
      return context.platform.runStage(stage, data.blocks(false));
    }
    return Records.pass(data, false, context, (records) => {
      const flat = new FlatWriter(records, comments);
      comments.records = records;
      return (root, out, index) => {
        if (records.tape.specials !== 0 || mapping.isFlat) records.checkHeap(root);
        if (mapping.isFlat) flat.writeRecord(out, root, isDocument ? undefined : index);
        else writeDocument(out, records, root, mapping, comments);
      };
    });
  }

  return {
    schema: () => new Mapping(mapping, types()).toString(),
    types: () => types().map(({ declaration }) => declaration.name),
    write() {
      const growth = stream || schema === undefined ? "growing" : "fixed";
      if (grows(data, context) && !mapping.isFlat) {
        growing = new GrowingSchema(mapping, context, growth, !declaresLate(context));
      }
      const comments = new EntryComments();
      const declared = growing && declaresLate(context) ? new Mapping(mapping, []) : mapping;
      return writeFile(writeEntries(comments), excludeSchema ? undefined : declared, comments);
    },
    fittingRecords: () =>
      Records.pass(data, false, context, (records) => {
        const encoder = new Encoder(mapping, true, name);
        const style = records.jsonPrinter();
        return (root, out) => {
          encoder.choose(records.tape, root);
          style.print(out, records.tape, root);
          out.byte(Byte.LineFeed);
        };
      }),
  };
}

/** The directives wait for the first record, which knows the head and the version of the notes. */
function* writeFile(
  entries: Flow<Block>,
  declared: Mapping | undefined,
  comments: EntryComments,
): Flow<Block> {
  const top = () => textBlock(comments.head + (declared?.toString(comments.version) ?? ""));
  let hasBegun = false;
  for (const block of entries) {
    if (!hasBegun && !Flow.isPause(block) && block.count > 0) {
      hasBegun = true;
      yield top();
    }
    yield block;
  }
  const foot = comments.foot();
  if (!hasBegun) yield top();
  if (foot) yield textBlock(foot);
}

function textBlock(text: string): Block {
  return { bytes: Utf8.encode(text), form: "source", count: 0 };
}

/** Fits a given schema to the data. The options say what a schema without notes cannot. */
export function fitSchemaToData(given: Mapping, shape: Data["shape"], options: Options): Mapping {
  const { tag, name, flat } = options;
  if (given.isFlat) return planFlat(shape);
  if (flat)
    throw new SchemaError("a flat file has a schema of its own", {
      hint: "leave out --flat or --schema",
    });
  if (shape === "document" && given.shape !== "document") {
    const hint = "to read it as a list of one record, pass --from ndjson";
    throw new SchemaError("the input is one document, but the schema describes a list", { hint });
  }
  if (shape !== "document" && given.shape === "document") {
    const hint = "use the schema of a list";
    throw new SchemaError("the input is a list, but the schema describes one document", { hint });
  }

  if (tag === undefined || tag === optionOf(given.tag) || shape === "document")
    return new Mapping({ ...given, shape }, given.types);
  if (given.hasNotes) {
    const hint = "leave out --tag and --no-tag: the schema's notes decide";
    throw new SchemaError(`the schema was made with ${describeTag(given.tag)}`, { hint });
  }
  const typed = tag === false ? null : JSON.stringify(tag);
  const untagged =
    name ?? (given.types.length === 1 ? given.types[0].declaration.name : DEFAULT_NAME);
  const types = given.types.map((type) =>
    typed === null && type.declaration.name === untagged
      ? { ...type, tag: null, is: null, order: type.order.filter((each) => each !== TYPE_KEY) }
      : { ...type, tag: typed },
  );
  return new Mapping({ tag: typed, shape }, types);
}
