import { isPlain } from "../notes/mapped-type.js";
import { type Kernel, type LineFormat, NONE } from "../wasm/kernel.js";
import { type KernelTables, TableBuilder } from "../wasm/table-builder.js";
import type { Encoder } from "./encoder.js";
import type { EntryWriter } from "./entry-writer.js";

/** Tables with which the kernel writes the entries that need no note. */
export function compileEntryTables(kernel: Kernel, encoder: Encoder): KernelTables {
  const builder = new TableBuilder(kernel, "records");
  // The general code tries the earlier types of a tag, where the latest does not fit.
  const formatOf = ([writer]: readonly (EntryWriter | undefined)[]) =>
    writer && isPlain(writer.type) && hasDistinctKeys(writer)
      ? addLineFormat(builder, writer, encoder.enforce)
      : NONE;
  for (const [is, writers] of encoder.byTag) {
    const format = formatOf(writers);
    if (format !== NONE) builder.name(format, is);
  }
  return builder.finish(encoder.tag, formatOf(encoder.untagged), formatOf(encoder.fallbacks));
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
