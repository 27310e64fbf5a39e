import { type ByteWriter, Utf8 } from "@fsonl/core/internal";
import {
  type Block,
  type Context,
  type Position,
  Records,
  type Stage,
} from "@fsonl/engine/internal";
import type { Mapping } from "../mapping.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { Encoder } from "./encoder.js";
import { EntryComments } from "./entry-comments.js";
import { describeRecords } from "./entry-tables.js";
import { GrowingSchema } from "./growing-schema.js";

/** The stage that writes each record as an entry. With a growing schema it writes directives too. */
export class EncodeStage implements Stage {
  private readonly types: Encoder | GrowingSchema;
  private readonly records: Records;
  private readonly dispatcher: KernelDispatcher;
  private madeSpec: Stage["spec"];

  constructor(
    private readonly schema: Mapping | GrowingSchema,
    private readonly enforce: boolean,
    private readonly context: Context,
    private readonly comments = new EntryComments(),
  ) {
    this.records = new Records(context);
    this.dispatcher = new KernelDispatcher({
      canUseKernel: (block) => this.records.isUnannotated(block),
      fillTables: (tables) =>
        describeRecords(tables, this.types instanceof Encoder ? this.types : this.types.encoder),
    });
    if (schema instanceof GrowingSchema) {
      this.types = schema;
      schema.onChange = () => this.dispatcher.dropTables();
    } else {
      this.types = new Encoder(schema, enforce, context.options.name);
      this.dispatcher.reuseTables(this.types.key);
    }
    comments.records = this.records;
  }

  /** What a schema grows into depends on the order of the records, so only one thread may grow it. */
  get spec(): Stage["spec"] {
    const { schema, enforce, context } = this;
    if (schema instanceof GrowingSchema) return undefined;
    const { options } = context;
    this.madeSpec ??= { stage: "encode", schema: schema.toString(), enforce, options };
    return this.madeSpec;
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { types, records, comments } = this;
    const { tape, annotations } = records;
    const growing = types instanceof GrowingSchema ? types : undefined;
    const before = at.records;
    out.reserve(block.bytes.length);
    const write = (root: number) => {
      if (tape.specials !== 0) records.checkHeap(root);
      const writer = types.choose(tape, root);
      if (!annotations.isPresent) return writer.write(out, tape, root);
      if (at.records === 0) comments.begin();
      comments.write(out, root, (entry, tags) => writer.write(entry, tape, root, tags));
    };
    growing?.enter(block);
    try {
      for (const part of this.dispatcher.run(block, at, out)) records.each(part, at, out, write);
    } finally {
      // The entries before an error may be delivered too.
      const directives = growing?.takeDirectives();
      if (directives) {
        const entries = out.take().slice();
        out.append(Utf8.encode(directives));
        out.append(entries);
      }
    }
    return { bytes: out.peek(), form: "source", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }
}
