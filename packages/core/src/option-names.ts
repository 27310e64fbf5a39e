// Messages are written once, and name the flags of `fsonl convert`. On their way out they are fitted
// to the caller: a library names its options instead, and advice that it cannot follow is dropped.
import { FsonlError } from "./errors.js";
import { Hint } from "./wording.js";

/** From the first quote of a line to its last, since users' text may have quotes of its own. */
const QUOTED = /[`"][^\n]*[`"]/;

/** A signature that ends a line, such as `mv(src: string, --force?: bool)`. Its parameters look like flags. */
const SIGNATURE = /\w\((?:--|\*)?\w+(?:\??:[^\n]*[)…]|…)$/;

/** A placeholder, choices, something with a digit, or a word that only an option's value can be. */
const VALUE =
  /[A-Z]+|[\w.]+(?:\|[\w.]+)+|[a-z-]*\d(?:[\w.-]*\w)?|\w*(?:json|jsonc|ml|sv)|fsonl|string|null|keep/;

const FLAG = /(?<=^|[ (])--(no-)?([a-z]+(?:-[a-z]+)*)(?![\w?/-]|:\s\w+(?:[,)[]| [=|])|\.\w)/;

const QUOTED_OR_FLAG = new RegExp(
  `${QUOTED.source}|${SIGNATURE.source}|${FLAG.source}(?: (${VALUE.source})(?![\\w-]))?`,
  "gm",
);

/** Users' text, such as a file's name, that a message may have without quotes. Its flags stay. */
type Theirs = readonly (string | undefined)[];

/** Rewords messages for a library. */
export class OptionNames {
  private readonly names: ReadonlyMap<string, string>;

  /** For each flag that the library has an option for, by its name in camel case, that option. */
  constructor(names: Iterable<readonly [string, string]> = []) {
    this.names = new Map(names);
  }

  /** The flag for an option, without its dashes. */
  static flagOf(name: string): string {
    return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  }

  /** For a command: the lines of a hint that name only its own flags, such as `--force`. */
  static fitHint(hint: string | undefined, flags?: ReadonlySet<string>): string | undefined {
    return flags ? keepLines(hint, (flag) => flags.has(flag)) : hint;
  }

  /** The text with options in place of flags. What is quoted stays as it is. */
  inText(text: string, theirs: Theirs = []): string {
    return text.replace(QUOTED_OR_FLAG, (found, no = "", flag?: string, value?: string) => {
      const name = flag && !isTheirs(`--${no}${flag}`, theirs) && this.names.get(camelCase(flag));
      if (!name) return found;
      if (no) return `\`${name}: false\`${value ? ` ${value}` : ""}`;
      if (value === undefined || /^[A-Z]+$/.test(value)) return `\`${name}\``;
      // Outside @fsonl/node, a format is an object.
      const isBare = /^\d+$/.test(value) || name === "from" || name === "to";
      const spell = (choice: string) => (isBare ? choice : `"${choice}"`);
      return `\`${name}: ${value.split("|").map(spell).join(" | ")}\``;
    });
  }

  /** The same for a hint, without the lines of advice that only the command can follow. */
  inHint(hint: string | undefined, theirs: Theirs = []): string | undefined {
    const hasOption = (flag: string) => this.names.has(camelCase(flag.replace(/^--(no-)?/, "")));
    const kept = keepLines(hint, (flag) => hasOption(flag) || isTheirs(flag, theirs));
    return kept && this.inText(kept, theirs);
  }

  /** The same for an error of ours, which is changed in place. */
  inError<T>(error: T, theirs: Theirs = []): T {
    if (!(error instanceof FsonlError)) return error;
    const files = [...theirs, error.file];
    const reason = this.inText(error.reason, [...files, error.excerpt?.text]);
    if (reason !== error.reason) {
      const reword = (text = "") => text.replace(error.reason, () => reason);
      Object.assign(error, { message: reword(error.message), stack: reword(error.stack), reason });
    }
    return Object.assign(error, { hint: this.inHint(error.hint, files) });
  }
}

/** For the readers of this package, none of whose options is a flag. */
export const NO_OPTIONS = new OptionNames();

function camelCase(flag: string): string {
  return flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

function isTheirs(flag: string, theirs: Theirs): boolean {
  return theirs.some((each) => each?.includes(flag));
}

/** The lines of a hint whose flags all pass the test. */
function keepLines(hint: string | undefined, test: (flag: string) => boolean): string | undefined {
  const fits = (line: string) =>
    [...line.matchAll(QUOTED_OR_FLAG)].every(
      ([, no = "", flag]) => !flag || test(`--${no}${flag}`),
    );
  return Hint.join(...(hint?.split("\n").filter(fits) ?? []));
}
