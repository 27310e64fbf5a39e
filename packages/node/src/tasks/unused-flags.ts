import type { FormatDeclaration } from "@fsonl/convert/kit";
import { flagOf } from "@fsonl/engine/internal";
import { declaredOptionNames, type FileOptions } from "../options.js";

/** A note for each option that was given, and that none of the formats at hand has. */
export function noteUnusedFlags(
  options: FileOptions,
  from: readonly FormatDeclaration[],
  to: FormatDeclaration,
): string[] {
  const isUsed = (name: string) =>
    (name === "stream" && to.lines) ||
    to.writing?.[name] ||
    from.some(({ reading }) => reading?.[name]);
  const unused = [...declaredOptionNames()].filter(
    (name) => options[name] !== undefined && !isUsed(name),
  );
  if (options.skipInvalid && !from.some(({ lines }) => lines)) unused.push("skipInvalid");
  const sources = [...new Set(from.map(({ title }) => title))].join(" and ");
  return unused.map(
    (name) =>
      `--${options[name] === false ? "no-" : ""}${flagOf(name)} has no effect from ${sources} to ${to.title}`,
  );
}
