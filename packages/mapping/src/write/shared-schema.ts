import { type Context, type Data, Flow, runStage, type Task } from "@fsonl/engine/internal";
import { Mapping } from "../mapping.js";
import { formatType } from "../notes/notes.js";
import { EncodeStage } from "./encode-stage.js";
import { GrowingSchema } from "./growing-schema.js";
import { fitSchemaToData } from "./write.js";

/** A schema for many inputs that only adds to the given one, with at most one new type for each tag. */
export class SharedSchema {
  private readonly schema: GrowingSchema;
  private readonly given: ReadonlySet<string>;

  constructor(context: Context) {
    const given = Mapping.read(context.options.schema);
    this.given = new Set(given.types.map(({ declaration }) => declaration.name));
    // Other files rely on these types, so no option may give them another tag.
    const settled = new Mapping(given, given.types, given.types.length > 0);
    const start = fitSchemaToData(settled, "list", context.options);
    this.schema = new GrowingSchema(start, context, "draft");
  }

  /** The directives that the given schema lacks. */
  added(): string {
    const types = this.schema.known.filter(({ declaration }) => !this.given.has(declaration.name));
    return types.map((type) => `${formatType(type, "list")}\n`).join("");
  }

  /** Reads a list, and widens the schema to hold it. */
  *cover(data: Data, context: Context): Task<void> {
    yield* Flow.consume(runStage(new EncodeStage(this.schema, true, context), data.blocks(false)));
  }
}
