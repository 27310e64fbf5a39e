import { isPlain } from "../notes/mapped-type.js";
import type { Kernel } from "../wasm/kernel.js";
import { type KernelTables, type LineFormat, NONE, TableBuilder } from "../wasm/tables.js";
import type { Encoder } from "./encoder.js";
import type { EntryWriter } from "./entry-writer.js";

/** Tables with which the kernel writes the entries that need no note. */
export function compileEntryTables(kernel: Kernel, encoder: Encoder): KernelTables {
  const builder = new TableBuilder(kernel, "records");
  // The general code tries the earlier types of a tag, where the latest does not fit.
  const formatOf = ([writer]: readonly (EntryWriter | undefined)[], is: string | null = null) =>
    writer && isPlain(writer.type) && hasDistinctKeys(writer)
      ? addLineFormat(builder, is, writer, encoder.enforce)
      : NONE;
  for (const [is, writers] of encoder.byTag) formatOf(writers, is);
  const { tag, untagged, fallbacks } = encoder;
  return { bytes: builder.finish(tag, formatOf(untagged), formatOf(fallbacks)) };
}

/** A note that someone has edited may give two parameters one key. */
function hasDistinctKeys({ members }: EntryWriter): boolean {
  return new Set(members.map(({ key }) => key)).size === members.length;
}

function addLineFormat(
  builder: TableBuilder,
  is: string | null,
  { type, members }: EntryWriter,
  enforce: boolean,
): LineFormat {
  const { name, parameters } = type.declaration;
  const frame = [`${name}(`, ", ", ")\n"];
  const ruleOf = (index: number) =>
    index < 0 || enforce ? builder.ruleOf(parameters[index]?.type ?? "string") : builder.anything;
  if (type.form === "value") {
    const whole = builder.key("", ruleOf(0));
    return builder.format(is, whole, frame, [["", whole]]);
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
  return builder.format(is, start, frame, fields);
}
