// Compiled, never run: each expectation, and each expected error, is checked by the compiler.
import {
  bind,
  defineSchema,
  type Entry,
  type EntryOf,
  parse,
  RawEntry,
  readEntries,
  Schema,
  type SchemaBuilder,
  stringify,
  type Value,
} from "@fsonl/core";
import { Writer } from "@fsonl/core/node";
import { expectTypeOf } from "vitest";

export const schema = defineSchema((t) => ({
  mv: {
    src: t.string,
    rest: t.variadic(t.string),
    force: t.default(t.bool, false),
    mode: t.optional(t.number),
  },
  log: {
    level: t.union(t.string, t.null),
    by: t.named(t.object({ id: t.number, tags: t.optional(t.array(t.string)) })),
    data: t.optional(t.any),
  },
}));

type Mv = { type: "mv"; src: string; rest: string[]; force: boolean; mode?: number | bigint };
type Log = {
  type: "log";
  level: string | null;
  by: { id: number | bigint; tags?: string[] };
  data?: Value;
};

expectTypeOf<EntryOf<typeof schema>>().toEqualTypeOf<Mv | Log>();
expectTypeOf(parse("", { schema }).entries).toEqualTypeOf<(Mv | Log)[]>();
expectTypeOf(bind(new RawEntry("mv"), schema)).toEqualTypeOf<Mv | Log>();
expectTypeOf(parse("").entries).toEqualTypeOf<Entry[]>();
expectTypeOf(parse("", { schema: Schema.fromString("") }).entries).toEqualTypeOf<Entry[]>();

for await (const entry of readEntries("", { schema })) {
  if (entry.type === "mv") expectTypeOf(entry.force).toEqualTypeOf<boolean>();
  // @ts-expect-error: only `mv` has it
  else entry.src;
}

stringify({ type: "mv", src: "a" }, { schema });
stringify([new RawEntry("x"), { type: "log", level: null, by: { id: 1 } }], { schema });
stringify(parse("", { schema }).entries, { schema });
const names = ["b", "c"] as const;
declare const typedByInterface: Intl.NumberFormatPart;
stringify({ type: "mv", src: "a", rest: names }, { schema });
stringify({ type: "log", level: null, by: { id: 1 }, data: typedByInterface }, { schema });
export const fragment = (t: SchemaBuilder) => t.object({ id: t.number });
stringify({ type: "anything", goes: [1] });
// @ts-expect-error: wrong type of field
stringify({ type: "mv", src: 1 }, { schema });
// @ts-expect-error: missing field
stringify([{ type: "log", level: null }], { schema });
// @ts-expect-error: unknown field
stringify({ type: "mv", src: "a", froce: true }, { schema });
// @ts-expect-error: unknown type
stringify({ type: "cp" }, { schema });
// @ts-expect-error: looking like a raw entry is not being one
stringify({ type: "x", positional: [], named: {} }, { schema });

const writer = new Writer("log.fsonl", { schema });
writer.write({ type: "mv", src: "a", force: true });
// @ts-expect-error: wrong type of field
writer.write({ type: "mv", src: "a", force: "yes" });

// @ts-expect-error: a default must have its type
defineSchema((t) => ({ a: { k: t.default(t.bool, 1) } }));
// @ts-expect-error: an item cannot be optional
defineSchema((t) => ({ a: { k: t.array(t.optional(t.bool)) } }));
