import {
  type ByteWriter,
  EncodedText,
  Kind,
  quote,
  type SpanError,
  suggest,
  type Tape,
  TextMap,
  Token,
} from "@fsonl/core/internal";
import type { Block, Context, Position, Stage, StageSpec } from "@fsonl/engine/internal";
import { checkHeapForRecord, Records } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { findTag } from "../infer/tag.js";
import { DEFAULT_NAME, type Mapping } from "../notes/mapping.js";
import { formatType, writeMapping } from "../notes/schema-text.js";
import { KernelDispatcher } from "../wasm/dispatcher.js";
import { checkValues, explainKeys, misfit } from "./enforce.js";
import { EntryComments } from "./entry-comments.js";
import { compileEntryTables } from "./entry-tables.js";
import { EntryWriter, LIST_STYLE } from "./entry-writer.js";

const WRITERS = new BoundedCache<EntryWriter>();

/** Finds the type for each record of a list. */
export class Encoder {
  private readonly tag: EncodedText | undefined;
  private readonly tagged = new TextMap<EntryWriter>();
  readonly byTag = new Map<string, EntryWriter>();
  readonly untagged: EntryWriter | undefined;
  readonly fallbackType: EntryWriter | undefined;

  /** Values need checking only against a schema that was given, not one inferred from them. */
  constructor(
    private readonly mapping: Mapping,
    private readonly enforce: boolean,
    untaggedName = DEFAULT_NAME,
  ) {
    const { tag, types } = mapping;
    const writers = types.map((type) =>
      WRITERS.get(formatType(type, mapping.shape), () => new EntryWriter(type, LIST_STYLE)),
    );
    const ofMembers = writers.filter(({ type }) => type.form === "members");
    for (const writer of ofMembers) {
      if (writer.type.is !== null) this.byTag.set(writer.type.is, writer);
    }
    for (const [is, writer] of this.byTag) this.tagged.add(is, writer);
    this.tag = tag === null ? undefined : EncodedText.of(tag);
    this.fallbackType = writers.find(({ type }) => type.form === "value");
    this.untagged =
      ofMembers.find(({ type }) => type.is === null) ??
      (enforce ? ofMembers.find(({ type }) => type.declaration.name === untaggedName) : undefined);
  }

  /** The writer that has matched the record. */
  choose(tape: Tape, record: number): EntryWriter {
    const { tagged, fallbackType } = this;
    const isObject = tape.kind(record) === Kind.Object;
    const value = isObject && this.tag ? findTag(tape, record, this.tag) : Token.None;
    const writer =
      value === Token.None
        ? this.untagged
        : tagged.find(tagged.start, tape, tape.start(value), tape.end(value))?.value;
    if (writer && this.fits(writer, tape, record)) return writer;
    if (fallbackType && this.fits(fallbackType, tape, record)) return fallbackType;
    throw this.explain(isObject ? writer : (fallbackType ?? writer), tape, record, value);
  }

  /** The same for any encoder with these writers, in whatever order. */
  get key(): string {
    const { untagged, fallbackType, byTag } = this;
    return `${untagged?.id} ${fallbackType?.id} ${Array.from(byTag.values(), ({ id }) => id).sort()}`;
  }

  private fits(writer: EntryWriter, tape: Tape, record: number): boolean {
    return writer.match(tape, record) && !(this.enforce && checkValues(writer, tape));
  }

  private explain(
    writer: EntryWriter | undefined,
    tape: Tape,
    record: number,
    value: number,
  ): SpanError {
    if (!this.enforce) {
      return misfit(
        tape,
        record,
        "the input changed while it was being read",
        "convert it when nothing writes to it",
      );
    }
    if (writer) {
      return (
        (writer.match(tape, record) && checkValues(writer, tape)) ||
        explainKeys(writer, tape, record)
      );
    }
    if (value === Token.None) {
      const what =
        tape.kind(record) === Kind.Object
          ? `has no string under ${quote(this.mapping.tag ?? "a tag")}`
          : "is not an object";
      return misfit(tape, record, `the schema has no type for a record that ${what}`);
    }
    const tags = this.mapping.types.flatMap(({ is }) => is ?? []);
    return misfit(
      tape,
      value,
      `the schema has no type for the tag ${quote(tape.text(value))}`,
      suggest(tape.text(value), tags),
    );
  }
}

/** The stage that writes each record as an entry. */
export class EncodeStage implements Stage {
  private readonly encoder: Encoder;
  private readonly records: Records;
  private readonly dispatcher: KernelDispatcher;
  private madeSpec: StageSpec | undefined;

  constructor(
    private readonly mapping: Mapping,
    private readonly enforce: boolean,
    private readonly context: Context,
    private readonly comments = new EntryComments(),
  ) {
    this.encoder = new Encoder(mapping, enforce, context.options.name);
    this.records = new Records(context);
    this.dispatcher = new KernelDispatcher({
      canUseKernel: (block) => this.records.isUnannotated(block),
      compileTables: (kernel) => compileEntryTables(kernel, this.encoder, mapping.tag, enforce),
    });
    this.dispatcher.reuseTables(`${mapping.tag} ${enforce} ${this.encoder.key}`);
    comments.follow(this.records);
  }

  get spec(): StageSpec {
    const { mapping, enforce, context } = this;
    this.madeSpec ??= {
      stage: "encode",
      schema: writeMapping(mapping),
      enforce,
      options: context.options,
    };
    return this.madeSpec;
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { encoder, records, context } = this;
    const { tape, annotations } = records;
    const before = at.records;
    out.reserve(block.bytes.length);
    const write = (root: number) => {
      if (tape.specials !== 0) checkHeapForRecord(context, tape, root);
      const writer = encoder.choose(tape, root);
      if (annotations.isPresent) this.writeAnnotated(out, writer, root, at.records === 0);
      else writer.write(out, tape, root);
    };
    this.dispatcher.run(block, at, out, (part) => records.each(part, at, out, write));
    return { bytes: out.peek(), form: "source", count: at.records - before };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  private writeAnnotated(
    out: ByteWriter,
    writer: EntryWriter,
    root: number,
    isFirst: boolean,
  ): void {
    const { comments, records } = this;
    if (isFirst) comments.begin(records);
    comments.write(out, records, root, (entry, tags) =>
      writer.write(entry, records.tape, root, tags),
    );
  }
}
