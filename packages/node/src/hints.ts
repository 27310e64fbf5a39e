import type { Loss } from "@fsonl/convert";
import { joinHints, nameOptions, nameOptionsInHint, type OptionNames } from "@fsonl/core/internal";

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

/** The parts of a result that have messages. */
interface Messages {
  readonly source?: string;
  readonly output?: string;
  readonly losses?: readonly Loss[];
  readonly notices?: readonly string[];
  readonly hint?: string;
  readonly error?: Messages;
  readonly message?: string;
  readonly excerpt?: { readonly text: string };
}

/** A result for a program, whose messages name options instead of flags. `paths` are left as they are. */
export function nameOptionsInResult<T extends Messages>(
  result: T,
  names: OptionNames,
  paths: readonly (string | undefined)[] = [],
): T {
  const { source, output, losses, notices, hint, error, message, excerpt } = result;
  const theirs = [...paths, source, output];
  return {
    ...result,
    ...(message && { message: nameOptions(message, names, [...theirs, excerpt?.text]) }),
    ...(hint && { hint: nameOptionsInHint(hint, names, theirs) ?? hint }),
    ...(error && { error: nameOptionsInResult(error, names, theirs) }),
    ...(losses && { losses: losses.map((loss) => nameOptionsInResult(loss, names, theirs)) }),
    ...(notices && { notices: notices.map((notice) => nameOptions(notice, names, theirs)) }),
  };
}
