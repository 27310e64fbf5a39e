import { SchemaError } from "@fsonl/core";
import { Kind, type Tape } from "@fsonl/core/internal";
import type { Block, Context } from "@fsonl/engine/internal";
import { FALLBACK_NAME, planValue } from "../infer/plan.js";
import { ANYTHING, MAX_TYPES } from "../infer/stats.js";
import { Widener } from "../infer/widen.js";
import type { Mapping } from "../mapping.js";
import { type LogSchema, readLogSchema } from "../notes/log-schema.js";
import { DEFAULT_NAME, describeTag, type MappedType, optionOf } from "../notes/mapped-type.js";
import { assignNames, freeName } from "../notes/names.js";
import { formatType, isSameType } from "../notes/notes.js";
import { Encoder } from "./encoder.js";
import type { EntryWriter } from "./entry-writer.js";

/** Past any of these, records that fit no type are carried whole, and memory stays flat. */
const MAX_TYPES_OF_A_TAG = 100;
const MAX_SCHEMA_SIZE = 2 ** 22;

/** A type whose order of keys has cost this many notes is worth another, while its tag has only a few. */
const NOTES_WORTH_A_TYPE = 32;
const FEW_TYPES = 16;

/** `fixed` only declares the types that it starts with. `draft` may change its own, since it writes no file. */
export type Growth = "fixed" | "growing" | "draft";

/**
 * The types of an output that is written in one pass. A name is never declared in two ways: a record
 * that no declared type holds gets a new, wider type, whose directive comes before it.
 */
export class GrowingSchema {
  /** For the types that the output has declared. */
  encoder!: Encoder;
  onChange: (() => void) | undefined;
  /** For all the types, which a schema file or an earlier file of the log may have brought. */
  private all!: Encoder;
  private types = new Map<string, MappedType>();
  private taken = new Set<string>();
  private size = 0;
  private hasTag = false;
  private directives = "";
  private readonly widener: Widener;
  /** The names of the types that may still change. */
  private readonly drafts = new Set<string>();
  /** The tags that can have no more types. */
  private readonly full = new Set<string | null>();
  private readonly noteCounts = new Map<EntryWriter, number>();

  /** `isDeclared` says that the output starts with the directives of `start`. */
  constructor(
    private readonly start: Mapping,
    private readonly context: Context,
    private readonly growth: Growth,
    isDeclared = false,
  ) {
    this.widener = new Widener(context);
    this.reset(start, isDeclared ? start.types : []);
  }

  /** All the types, declared or not. */
  get known(): MappedType[] {
    return [...this.types.values()];
  }

  /** The types that the output has declared so far. */
  get declared(): MappedType[] {
    const writers = [...this.encoder.byTag.all.values(), this.encoder.fallbacks].flat();
    const names = new Set(writers.map(({ type }) => type.declaration.name));
    return this.known.filter(({ declaration }) => names.has(declaration.name));
  }

  /** Starts on a block. */
  enter(block: Block): void {
    const lines = this.context.log?.takeChange();
    if (lines) this.follow(readLogSchema(lines));
    if (!this.hasTag && this.growth !== "fixed") {
      const declared = this.encoder.fallbacks.map(({ type }) => type);
      this.reset({ tag: this.widener.chooseTag(block), types: this.known }, declared);
    }
    this.widener.enter(block);
  }

  /** The directives that the entries since the last call need. */
  takeDirectives(): string {
    const { directives } = this;
    this.directives = "";
    return directives;
  }

  /** The writer that has matched the record, of a type that is declared by now. */
  choose(tape: Tape, record: number): EntryWriter {
    const { encoder, all } = this;
    const fitting = encoder.findTyped(tape, record);
    if (fitting && !(fitting.departs && this.isWorthReordering(fitting))) return fitting;
    const type = fitting
      ? this.grow(tape, record, true)
      : (all.findTyped(tape, record)?.type ?? this.grow(tape, record, false));
    if (type) this.declare(type);
    else if (!fitting && !encoder.findFallback(tape, record)) {
      this.declare(this.fallbackFor(tape, record));
    }
    return encoder.choose(tape, record);
  }

  /** Takes over what a log has declared, at first or after another writer or a rotation has changed it. */
  private follow(log: LogSchema): void {
    if (log.shape === "document" || log.isFlat) {
      const what = log.isFlat ? "a flat file" : "one document";
      const hint = "to join it with other data, pass both as inputs, without --append";
      throw new SchemaError(`the output is ${what}, not a log`, { hint });
    }
    const isBound = log.types.some(({ form }) => form === "members");
    const tag = isBound ? log.tag : this.all.tag;
    const wanted =
      this.context.options.tag ?? (this.growth === "fixed" ? optionOf(this.start.tag) : undefined);
    if (isBound && wanted !== undefined && wanted !== optionOf(tag)) {
      const hint = "a log keeps its tag, so ask for no other, or write to a new file";
      throw new SchemaError(`the log was written with ${describeTag(tag)}`, { hint });
    }
    const ours = tag === this.all.tag ? this.known : [];
    const isOurs = (type: MappedType) => ours.some((own) => isSameType(own, type));
    const declared = this.growth === "fixed" ? log.types.filter(isOurs) : log.types;
    const taken = new Set([...log.names, ...this.taken]);
    const spare = ours.flatMap((own) => {
      const { name } = own.declaration;
      if (!log.names.has(name)) return [own];
      if (declared.some((type) => isSameType(own, type))) return [];
      const free = freeName(name, taken);
      taken.add(free);
      return [{ ...own, declaration: { ...own.declaration, name: free } }];
    });
    this.taken = new Set(log.names);
    this.reset({ tag, types: [...spare, ...declared] }, declared);
  }

  /** Starts again with these types, of which the output has declared some. */
  private reset({ tag, types }: Pick<Mapping, "tag" | "types">, declared: Mapping["types"]): void {
    const { name } = this.context.options;
    this.encoder = new Encoder({ tag, types: declared }, true, name);
    this.all = new Encoder({ tag, types: [] }, true, name);
    [this.types, this.size, this.hasTag] = [new Map(), 0, false];
    this.noteCounts.clear();
    for (const type of types) this.add(type);
    this.onChange?.();
  }

  private add(type: MappedType): void {
    const { name } = type.declaration;
    const replaced = this.types.get(name);
    this.size +=
      formatType(type, "list").length - (replaced ? formatType(replaced, "list").length : 0);
    this.all.add(type);
    this.types.set(name, type);
    this.taken.add(name);
    this.hasTag ||= type.form === "members";
  }

  private declare(type: MappedType): void {
    this.encoder.add(type);
    if (this.growth !== "draft") this.directives += `${formatType(type, "list")}\n`;
    this.onChange?.();
  }

  /** It says so at ever longer intervals, since no order may suit the records. */
  private isWorthReordering(writer: EntryWriter): boolean {
    const count = (this.noteCounts.get(writer) ?? 0) + 1;
    this.noteCounts.set(writer, count);
    return count >= NOTES_WORTH_A_TYPE && Number.isInteger(Math.log2(count));
  }

  /** A new type that holds the record, with its keys in order if `isForOrder`. */
  private grow(tape: Tape, record: number, isForOrder: boolean): MappedType | undefined {
    const { all, types } = this;
    const isFull = types.size >= MAX_TYPES || this.size >= MAX_SCHEMA_SIZE;
    if (this.growth === "fixed" || isFull || tape.kind(record) !== Kind.Object) return undefined;
    const is = all.byTag.keyOf(tape, record);
    const writers = all.byTag.all.get(is)?.filter(({ type }) => type.is === is) ?? [];
    const earlier = writers.map(({ type }) => type.declaration.name);
    const most = isForOrder ? FEW_TYPES : MAX_TYPES_OF_A_TAG;
    if (this.full.has(is) || earlier.length >= most) return undefined;
    const latest = types.get(earlier[0]);
    const base = earlier.at(-1) ?? this.nameFor(is);
    const name = this.drafts.has(earlier[0]) ? earlier[0] : freeName(base, this.taken);
    const type = this.widener.widen(name, all.tag, is, latest, isForOrder);
    if (type === null) this.full.add(is);
    if (!type) return undefined;
    // A record with a repeated key fits no type, but the others in its block may need this one.
    const writer = new Encoder({ tag: all.tag, types: [type] }, true).findTyped(tape, record);
    if (isForOrder ? writer?.departs !== false : latest && isSameType(latest, type))
      return undefined;
    this.add(type);
    if (this.growth === "draft") this.drafts.add(name);
    return writer && type;
  }

  private nameFor(is: string | null): string {
    return is === null ? (this.context.options.name ?? DEFAULT_NAME) : assignNames([is], "tag")[0];
  }

  private fallbackFor(tape: Tape, record: number): MappedType {
    const { all } = this;
    const known =
      this.growth === "fixed" ? all.choose(tape, record) : all.findFallback(tape, record);
    if (known) return known.type;
    const type = planValue(freeName(FALLBACK_NAME, this.taken), null, { kinds: ANYTHING });
    this.add(type);
    return type;
  }
}
