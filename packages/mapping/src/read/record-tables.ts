import { isPlain, type MappedType, membersIn } from "../notes/mapped-type.js";
import { type KernelTables, type Key, NONE, type OutputField } from "../wasm/tables.js";
import type { KernelFilter } from "./kernel-filter.js";

/** Has the kernel turn entries of these types into records, if they fit and have no comment. A check needs no records. */
export function describeEntries(
  tables: KernelTables,
  types: MappedType[],
  filter: KernelFilter | undefined,
  isCheck: boolean,
): void {
  const starts = new Map<string, Key>();
  for (const type of types.filter(isPlain)) {
    starts.set(type.declaration.name, addLineFormat(tables, type, filter, isCheck));
  }
  tables.reads = "entries";
  tables.finish(null, NONE, NONE, filter);
  tables.collect = (onTaken) => {
    for (const [name, start] of starts) if (tables.countOf(start) > 0) onTaken?.(name);
  };
}

/** Gives the key at which the kernel counts the entries of the type. */
function addLineFormat(
  tables: KernelTables,
  type: MappedType,
  filter: KernelFilter | undefined,
  isCheck: boolean,
): Key {
  const { name, parameters } = type.declaration;
  const members = membersIn(type);
  // Named arguments are written in the order of their keys.
  const read = [
    ...parameters.filter(({ kind }) => kind === "positional"),
    ...members.flatMap(({ parameter }) => (parameter?.kind === "named" ? parameter : [])),
  ];
  const { start, keys } = tables.sequence(
    read.map((each) => ({
      label: each.kind === "named" ? `${each.name}=` : "",
      rule: tables.ruleOf(each.type),
      // An entry that leaves out a default is for the general code.
      isOptional: each.kind === "named" && each.optional && each.default === undefined,
    })),
  );
  const keyOf = new Map(read.map((each, index) => [each.name, keys[index]]));
  const fields = members.flatMap(({ key, parameter }): OutputField[] => {
    if (parameter) return [[`${key}:`, keyOf.get(parameter.name) ?? NONE]];
    return type.is === null ? [] : [[`${key}:${type.is}`, NONE]];
  });
  if (isCheck) tables.format(name, start);
  else if (type.form === "value") tables.format(name, start, ["", "", "\n"], [["", keys[0]]]);
  else tables.format(name, start, ["{", ",", "}\n"], fields, filter?.keyIn(type, keyOf, tables));
  return start;
}
