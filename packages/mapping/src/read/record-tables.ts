import { DEFAULT_TAG, isPlain } from "../notes/mapped-type.js";
import { type Kernel, type Key, type LineFormat, NONE } from "../wasm/kernel.js";
import { type KernelTables, type OutputField, TableBuilder } from "../wasm/table-builder.js";
import type { KernelFilter } from "./kernel-filter.js";
import type { RecordPrinter } from "./record-printer.js";

/** For each type, the key at which the kernel counts its entries. */
type Starts = Map<string, Key>;

/** Tables with which the kernel turns entries of these types into records, if they fit and have no comment. */
export function compileRecordTables(
  kernel: Kernel,
  printers: Iterable<RecordPrinter>,
  filter: KernelFilter | undefined,
): KernelTables {
  const builder = new TableBuilder(kernel, "entries");
  const starts: Starts = new Map();
  for (const printer of printers) {
    const { type } = printer;
    if (isPlain(type))
      builder.name(addLineFormat(builder, printer, starts, filter), type.declaration.name);
  }
  const namesTaken = () =>
    [...starts.keys()].filter((name) => kernel.countOfKey(starts.get(name) ?? NONE) > 0);
  return { ...builder.finish(), namesTaken };
}

function addLineFormat(
  builder: TableBuilder,
  { type, signature }: RecordPrinter,
  starts: Starts,
  filter: KernelFilter | undefined,
): LineFormat {
  const { parameters } = type.declaration;
  // Named arguments are written in the order of their keys.
  const read = [
    ...parameters.filter(({ kind }) => kind === "positional"),
    ...type.order.flatMap((name) => signature.named.get(name)?.parameter ?? []),
  ];
  const { start, keys } = builder.sequence(
    read.map((parameter) => ({
      label: parameter.kind === "named" ? `${parameter.name}=` : "",
      rule: builder.ruleOf(parameter.type),
      // An entry that leaves out a default is for the general code.
      isOptional:
        parameter.kind === "named" && parameter.optional && parameter.default === undefined,
    })),
  );
  starts.set(type.declaration.name, start);
  if (type.form === "value") return builder.format(start, ["", "", "\n"], [["", keys[0]]]);
  const indexes = new Map(parameters.map(({ name }, index) => [name, index]));
  const keyOf = new Map(read.map(({ name }, index) => [name, keys[index]]));
  const fields = type.order.flatMap((name): OutputField[] => {
    const index = indexes.get(name);
    if (index !== undefined) return [[`${type.keys[index]}:`, keyOf.get(name) ?? NONE]];
    return type.is === null ? [] : [[`${type.tag ?? DEFAULT_TAG}:${type.is}`, NONE]];
  });
  const format = builder.format(start, ["{", ",", "}\n"], fields);
  filter?.addTo(builder, format, type, keyOf);
  return format;
}
