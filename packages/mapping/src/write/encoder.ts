import { Hint, Kind, quote, type SpanError, type Tape, Token } from "@fsonl/core/internal";
import type { Context, Data, Task } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { inferList } from "../infer/infer-list.js";
import { TagMap } from "../infer/tag-map.js";
import { DEFAULT_NAME, type MappedType, type TypeSet } from "../notes/mapped-type.js";
import { formatType } from "../notes/notes.js";
import { checkValues, findMisfit, misfit } from "./enforce.js";
import { EntryWriter, LIST_STYLE } from "./entry-writer.js";

const WRITERS = new BoundedCache<EntryWriter>();

/** Finds the type for each record of a list. Where several could hold it, the latest does. */
export class Encoder {
  readonly tag: string | null;
  /** The writers for each value of the tag, and below for whole records, the latest first. */
  readonly byTag: TagMap<EntryWriter[]>;
  readonly fallbacks: EntryWriter[] = [];

  /** Values need checking only against a schema that was given, not one inferred from them. */
  constructor(
    { tag, types }: TypeSet,
    readonly enforce: boolean,
    private readonly untaggedName = DEFAULT_NAME,
  ) {
    this.tag = tag;
    this.byTag = new TagMap(tag);
    for (const type of types) this.add(type);
  }

  /** For the types that inference finds in a list. */
  static *infer(data: Data, context: Context): Task<Encoder> {
    return new Encoder(yield* inferList(data, context), false);
  }

  /** Adds a type, in place of any that has its name. */
  add(type: MappedType): void {
    const { form, is, declaration } = type;
    const writer = WRITERS.get(formatType(type, "list"), () => new EntryWriter(type, LIST_STYLE));
    const list = form === "value" ? this.fallbacks : this.listFor(is);
    if (list[0]?.type.declaration.name === declaration.name) list.shift();
    list.unshift(writer);
    // A schema written by hand has no note to say that this type is for records without a tag.
    const isNamed = form === "members" && is !== null && declaration.name === this.untaggedName;
    if (isNamed && this.enforce) this.listFor(null).push(writer);
  }

  /** The writer that has matched the record. It throws if none does. */
  choose(tape: Tape, record: number): EntryWriter {
    const writer = this.findTyped(tape, record) ?? this.findFallback(tape, record);
    if (writer) return writer;
    throw this.explain(tape, record);
  }

  /** A writer with a parameter for each key, which has matched the record. */
  findTyped(tape: Tape, record: number): EntryWriter | undefined {
    return this.firstFit(this.byTag.find(tape, record) ?? [], tape, record);
  }

  /** A writer that takes the record whole, and has matched it. */
  findFallback(tape: Tape, record: number): EntryWriter | undefined {
    return this.firstFit(this.fallbacks, tape, record);
  }

  /** The same for any encoder that tries the same writers first. */
  get key(): string {
    const firsts = Array.from(this.byTag.all, ([is, [{ id }]]) => (is ? id : `untagged ${id}`));
    return `${this.tag} ${this.enforce} ${this.fallbacks[0]?.id} ${firsts.sort()}`;
  }

  private listFor(is: string | null): EntryWriter[] {
    return this.byTag.all.get(is) ?? this.byTag.add(is, []);
  }

  private firstFit(writers: readonly EntryWriter[], tape: Tape, record: number) {
    for (let index = 0; index < writers.length; index++) {
      const writer = writers[index];
      if (writer.match(tape, record) && !(this.enforce && checkValues(writer, tape))) return writer;
    }
    return undefined;
  }

  /** Says why no type holds a record. */
  private explain(tape: Tape, record: number): SpanError {
    if (!this.enforce) {
      const reason = "the input changed while it was being read";
      return misfit(tape, record, reason, "convert it when nothing writes to it");
    }
    const value = this.byTag.tagToken(tape, record);
    const isObject = tape.kind(record) === Kind.Object;
    const nearest = (!isObject && this.fallbacks[0]) || this.byTag.find(tape, record)?.[0];
    const fault = nearest && findMisfit(nearest, tape, record);
    if (fault) return fault;
    if (value === Token.None) {
      const what = isObject
        ? `has no string under ${quote(this.tag ?? "a tag")}`
        : "is not an object";
      return misfit(tape, record, `the schema has no type for a record that ${what}`);
    }
    const is = tape.text(value);
    const reason = `the schema has no type for the tag ${quote(is)}`;
    const known = [...this.byTag.all.keys()].filter((each) => each !== null);
    return misfit(tape, value, reason, Hint.suggest(is, known));
  }
}
