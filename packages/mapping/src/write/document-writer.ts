import { type ByteWriter, Hint, Kind, quote, type Tape, Token } from "@fsonl/core/internal";
import { Annotation, type Records } from "@fsonl/engine/internal";
import { ObjectObserver, StatsBudget, ValueObserver } from "../infer/observers.js";
import { FALLBACK_NAME, planMembers, planValue } from "../infer/plan.js";
import { MAX_TYPES } from "../infer/stats.js";
import { forgetDictionaries } from "../infer/types.js";
import { Mapping } from "../mapping.js";
import type { MappedType } from "../notes/mapped-type.js";
import { assignNames } from "../notes/names.js";
import { DEFAULT_HEADER } from "../notes/notes.js";
import { findMisfit, misfit } from "./enforce.js";
import type { EntryComments } from "./entry-comments.js";
import { DOCUMENT_STYLE, EntryWriter } from "./entry-writer.js";

/** Decides the types for a document: one for each top-level key, or one for all of it. */
export function planDocument(tape: Tape, root: number, allNamed: boolean | undefined): Mapping {
  // A tag on the document needs an entry to stand on, and so do comments in an empty one.
  const own = Annotation.of(tape, root);
  const isTable = tape.kind(root) === Kind.Object && !own?.tag && !(own && tape.isEmpty(root));
  const keys = isTable ? tape.fewChildren(root, MAX_TYPES) : undefined;
  const typed = keys?.map((key) => tape.text(key)) ?? [];
  const budget = new StatsBudget();

  /** The type for a table or an array of tables, if the value is one and a type can describe it. */
  function planTables(name: string, is: string, value: number): MappedType | undefined {
    const isList = tape.kind(value) === Kind.Array;
    if (isList && tape.isEmpty(value)) return undefined;
    const members = new ObjectObserver(budget);
    for (const table of isList ? tape.children(value) : [value]) {
      if (tape.kind(table) !== Kind.Object || !members.observe(tape, table)) return undefined;
    }
    for (const key of members.keys.values()) forgetDictionaries(key.value);
    return { ...planMembers(name, is, members, null, allNamed || !isList), isList };
  }

  function planWhole(name: string, is: string | null, value: number): MappedType {
    const stats = new ValueObserver();
    stats.observe(tape, value, budget);
    forgetDictionaries(stats);
    return planValue(name, is, stats);
  }

  const header = { ...DEFAULT_HEADER, shape: "document" } as const;
  if (keys?.length !== new Set(typed).size)
    return new Mapping(header, [planWhole(FALLBACK_NAME, null, root)]);
  const types = assignNames(typed, "key").map((name, index) => {
    const [is, value] = [typed[index], keys[index] + Token.Size];
    return planTables(name, is, value) ?? planWhole(name, is, value);
  });
  return new Mapping(header, types);
}

/** Writes a document's entries, and checks them against their types. */
export function writeDocument(
  out: ByteWriter,
  records: Records,
  root: number,
  { types }: Mapping,
  comments: EntryComments,
): void {
  const { tape, annotations } = records;
  const writers = new Map(types.map((type) => [type.is, new EntryWriter(type, DOCUMENT_STYLE)]));
  const write = (writer: EntryWriter, value: number) => {
    const fault = findMisfit(writer, tape, value);
    if (fault) throw fault;
    comments.write(out, value, (entry, tags) => writer.write(entry, tape, value, tags));
  };
  const fallbackType = writers.get(null);
  comments.begin(fallbackType ? undefined : annotations.of(root));
  if (fallbackType) {
    write(fallbackType, root);
    return;
  }
  if (tape.kind(root) !== Kind.Object) {
    throw misfit(tape, root, "the schema describes a table, and this is not one");
  }
  if (annotations.of(root)?.tag) records.lose("tag-dropped", root);
  const met = new Set<string>();
  const { after, below } = annotations.of(root) ?? {};
  let levels = 1;
  for (const token of tape.children(root)) {
    const [key, value] = [tape.text(token), token + Token.Size];
    const writer = writers.get(key);
    if (!writer) {
      const known = types.flatMap(({ is }) => is ?? []);
      const reason = `the schema has no type for the key ${quote(key)}`;
      throw misfit(tape, token, reason, Hint.suggest(key, known));
    }
    levels = writer.type.isList ? 2 : 1;
    if (met.size === 0 && after !== undefined) comments.open(levels, { after });
    if (!writer.type.isList) write(writer, value);
    else if (tape.kind(value) !== Kind.Array || tape.isEmpty(value) || met.has(key)) {
      throw misfit(tape, value, `${quote(key)} must be one array of at least one table`);
    } else {
      comments.open(1, annotations.of(value));
      for (const table of tape.children(value)) write(writer, table);
      comments.close(out, 1, annotations.of(value));
    }
    met.add(key);
  }
  comments.close(out, levels, { below });
}
