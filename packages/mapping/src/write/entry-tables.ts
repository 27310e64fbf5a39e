import { mapsDirectly } from "../notes/mapped-type.js";
import { type KernelTables, type LineFormat, NONE } from "../wasm/tables.js";
import type { Encoder } from "./encoder.js";
import type { EntryWriter } from "./entry-writer.js";

/** Has the kernel write the entries that need no note. */
export function describeRecords(tables: KernelTables, encoder: Encoder): void {
  // The general code tries the earlier types of a tag, where the latest does not fit.
  function formatOf(is: string | null, [writer]: readonly EntryWriter[]): LineFormat {
    if (!writer || !mapsDirectly(writer.type) || !hasDistinctKeys(writer)) return NONE;
    const { type, members } = writer;
    const { name, parameters } = type.declaration;
    const frame = [`${name}(`, ", ", ")\n"];
    const ruleOf = (index: number) => {
      if (index < 0) return tables.ruleOf("string");
      return encoder.enforce ? tables.ruleOf(parameters[index].type) : tables.anything;
    };
    if (type.form === "value") {
      const whole = tables.key("", ruleOf(0));
      return tables.format(is, whole, frame, [["", whole]]);
    }
    const { start, keys } = tables.sequence(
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
    return tables.format(is, start, frame, fields);
  }

  const formats = new Map([...encoder.byTag.all].map(([is, each]) => [is, formatOf(is, each)]));
  tables.finish(encoder.tag, formats.get(null), formatOf(null, encoder.fallbacks));
}

/** A note that someone has edited may give two parameters one key. */
function hasDistinctKeys({ members }: EntryWriter): boolean {
  return new Set(members.map(({ key }) => key)).size === members.length;
}
