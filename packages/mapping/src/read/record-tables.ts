import { type MappedType, mapsDirectly, membersIn } from "../notes/mapped-type.js";
import { type KernelTables, NONE, type OutputField } from "../wasm/tables.js";
import type { KernelFilter } from "./kernel-filter.js";

/** Has the kernel turn entries of these types into records, if they fit and have no comment. A check needs no records. */
export function describeEntries(
  tables: KernelTables,
  types: readonly MappedType[],
  filter?: KernelFilter,
  isCheck = false,
): void {
  for (const type of types.filter(mapsDirectly)) addLineFormat(tables, type, filter, isCheck);
  tables.reads = "entries";
  tables.finish(null, NONE, NONE, filter);
}

function addLineFormat(
  tables: KernelTables,
  type: MappedType,
  filter: KernelFilter | undefined,
  isCheck: boolean,
): void {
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
}
