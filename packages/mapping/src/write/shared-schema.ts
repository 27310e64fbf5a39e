import { type Context, consume, type Data, runStage, type Task } from "@fsonl/engine/internal";
import { readMapping, writeMapping } from "../notes/schema-text.js";
import { EncodeStage } from "./encode-stage.js";
import { GrowingSchema } from "./growing-schema.js";
import { adopt } from "./write.js";

/** A schema for many inputs that only adds to the given one, with at most one new type for each tag. */
export class SharedSchema {
  private readonly schema: GrowingSchema;
  private readonly givenCount: number;

  constructor(context: Context) {
    const given = readMapping(context.options.schema ?? "");
    this.givenCount = given.types.length;
    this.schema = new GrowingSchema(
      adopt(given, { shape: "list" }, context.options),
      context,
      "draft",
    );
  }

  /** The directives that the given schema lacks. */
  added(): string {
    const { mapping } = this.schema;
    return writeMapping({ ...mapping, types: mapping.types.slice(this.givenCount) });
  }

  /** Reads a list, and widens the schema to hold it. */
  *cover(data: Data, context: Context): Task<void> {
    yield* consume(runStage(new EncodeStage(this.schema, true, context), data.blocks(false)));
  }
}
