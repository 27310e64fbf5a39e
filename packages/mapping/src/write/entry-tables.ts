import { isPlain } from "../notes/mapping.js";
import { type Kernel, type LineFormat, NONE } from "../wasm/kernel.js";
import { type KernelTables, TableBuilder } from "../wasm/table-builder.js";
import type { EntryWriter } from "./entry-writer.js";

/** The writers for objects with a tag, for those without, and for other values. */
interface Writers {
  readonly byTag: ReadonlyMap<string, EntryWriter>;
  readonly untagged: EntryWriter | undefined;
  readonly fallbackType: EntryWriter | undefined;
}

/** Tables with which the kernel writes the entries that need no note. */
export function compileEntryTables(
  kernel: Kernel,
  writers: Writers,
  tag: string | null,
  enforce: boolean,
): KernelTables {
  const builder = new TableBuilder(kernel, "records");
  const formatOf = (writer: EntryWriter | undefined) =>
    writer && isPlain(writer.type) && hasDistinctKeys(writer)
      ? addLineFormat(builder, writer, enforce)
      : NONE;
  for (const [is, writer] of writers.byTag) {
    const format = formatOf(writer);
    if (format !== NONE) builder.name(format, is);
  }
  return builder.finish(tag, formatOf(writers.untagged), formatOf(writers.fallbackType));
}

/** A note that someone has edited may give two parameters one key. */
function hasDistinctKeys({ members }: EntryWriter): boolean {
  return new Set(members.map(({ key }) => key)).size === members.length;
}

function addLineFormat(
  builder: TableBuilder,
  { type, members }: EntryWriter,
  enforce: boolean,
): LineFormat {
  const { name, parameters } = type.declaration;
  const frame = [`${name}(`, ", ", ")\n"] as const;
  const ruleOf = (index: number) =>
    index < 0 || enforce ? builder.ruleOf(parameters[index]?.type ?? "string") : builder.anything;
  if (type.form === "value") {
    const whole = builder.kernel.addKey(builder.nothing, ruleOf(0), true);
    return builder.format(whole, frame, [["", whole]]);
  }
  const { start, keys } = builder.sequence(
    members.map(({ key, index, isRequired, isImplied }) => ({
      label: `${key}:`,
      rule: ruleOf(index),
      isOptional: !isRequired && !isImplied,
    })),
  );
  const positional = members
    .filter(({ index, label }) => index >= 0 && !label)
    .sort((left, right) => left.index - right.index);
  const fields = [...positional, ...members.filter(({ label }) => label)].map(
    ({ name, label, rank }) => [label ? `${name}=` : "", keys[rank]] as const,
  );
  return builder.format(start, frame, fields);
}
