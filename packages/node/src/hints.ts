import { joinHints } from "@fsonl/core/internal";

/** A flag that a hint offers. What stands in backticks is a whole command, or users' text. */
const FLAG = /(?<=^|[\s(])--[a-z][a-z-]*/g;

/**
 * The libraries give the same advice whichever command calls them. This keeps the lines of a hint
 * that name no flags but those at hand.
 */
export function fitHint(
  hint: string | undefined,
  flags: ReadonlySet<string> | undefined,
): string | undefined {
  if (!flags) return hint;
  const fits = (line: string) =>
    line.startsWith("declared ") ||
    (line.replace(/`[^`]*`/g, "").match(FLAG) ?? []).every((flag) => flags.has(flag));
  return joinHints(...(hint?.split("\n").filter(fits) ?? []));
}
