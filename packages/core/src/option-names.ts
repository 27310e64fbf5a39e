// Messages are written once, for the command, and name its flags. A library passes them through
// here on their way out, so that they name its options instead.
import { FsonlError } from "./errors.js";
import { joinHints } from "./wording.js";

/** For each flag that a library has an option for, by its name in camel case, that option. */
export type OptionNames = ReadonlyMap<string, string>;

/** For the readers of this package, none of whose options is a flag. */
export const NO_OPTIONS: OptionNames = new Map();

/** From the first quote of a line to its last, since users' text may have quotes of its own. */
const QUOTED = /[`"][^\n]*[`"]|^declared [^\n]*/;

/** A placeholder, choices, something with a digit, or a word that only an option's value can be. */
const VALUE =
  /[A-Z]+|[\w.]+(?:\|[\w.]+)+|[a-z-]*\d(?:[\w.-]*\w)?|\w*(?:json|jsonc|ml|sv)|fsonl|string|null|keep/;

const FLAG = /(?<=^|[ (])--(no-)?([a-z]+(?:-[a-z]+)*)(?![\w?/-]|:\s\w+(?:[,)[]| [=|])|\.\w)/;

const QUOTED_OR_FLAG = new RegExp(
  `${QUOTED.source}|${FLAG.source}(?: (${VALUE.source})(?![\\w-]))?`,
  "gm",
);

/**
 * The text with options in place of flags. What is quoted stays as it is, and so does a flag that
 * occurs in `theirs`: users' text, such as a file's name, that the message may have without quotes.
 */
export function nameOptions(
  text: string,
  names: OptionNames,
  theirs: readonly (string | undefined)[] = [],
  onUnknown?: () => void,
): string {
  return text.replace(QUOTED_OR_FLAG, (found, no = "", flag?: string, value?: string) => {
    if (!flag || theirs.some((each) => each?.includes(`--${no}${flag}`))) return found;
    const name = names.get(flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
    if (name === undefined) onUnknown?.();
    if (name === undefined) return found;
    if (no) return `\`${name}: false\`${value ? ` ${value}` : ""}`;
    if (value === undefined || /^[A-Z]+$/.test(value)) return `\`${name}\``;
    // Outside @fsonl/node, a format is an object.
    const isBare = /^\d+$/.test(value) || name === "from" || name === "to";
    const spell = (choice: string) => (isBare ? choice : `"${choice}"`);
    return `\`${name}: ${value.split("|").map(spell).join(" | ")}\``;
  });
}

/** The same for a hint, without the lines of advice that only the command can follow. */
export function nameOptionsInHint(
  hint: string | undefined,
  names: OptionNames,
  theirs?: readonly (string | undefined)[],
): string | undefined {
  const lines = hint?.split("\n").map((line) => {
    let applies = true;
    const named = nameOptions(line, names, theirs, () => {
      applies = false;
    });
    return applies ? named : undefined;
  });
  return joinHints(...(lines ?? []));
}

/** The same for an error of ours, which is changed in place. Without `names` it keeps its flags. */
export function nameOptionsInError<T>(
  error: T,
  names: OptionNames | undefined,
  theirs: readonly string[] = [],
): T {
  if (!names || !(error instanceof FsonlError)) return error;
  const files = [...theirs, error.file];
  const reason = nameOptions(error.reason, names, [...files, error.excerpt?.text]);
  if (reason !== error.reason) {
    const reword = (text = "") => text.replace(error.reason, () => reason);
    Object.assign(error, { message: reword(error.message), stack: reword(error.stack), reason });
  }
  return Object.assign(error, { hint: nameOptionsInHint(error.hint, names, files) });
}
