import { FsonlError } from "@fsonl/core";
import { formats, type KnownFormat } from "@fsonl/formats";

type Declarations = NonNullable<KnownFormat["reading"]>;

/** A field of the page, which stands for one flag of the command. */
export type Control = Declarations[string] & {
  /** The flag without its dashes, such as `null-as` or `no-tag`. */
  readonly flag: string;
  readonly label: string;
  /** The library's name for it, such as `nullAs`. */
  readonly option: string;
  readonly isNegation?: boolean;
};

/** What the user has typed or ticked, by flag. It outlives a change of formats. */
export type Settings = Readonly<Record<string, string | true>>;

/** These name files or the environment, which a page does not have. */
const UNAVAILABLE = new Set(["includeRoot", "allowEnv", "schema", "excludeSchema"]);

const FOR_LINES: Declarations = { skipInvalid: { description: "skip bad lines, and count them" } };
const FOR_FILES: Declarations = {
  encoding: { value: "name", description: "of the file, such as windows-1252 (default: utf-8)" },
};
const FOR_ALL: Declarations = {
  select: { value: "path", description: "take only this part, such as .items" },
  sortKeys: { description: "sort keys at every depth" },
  comments: { description: "", negation: "leave comments out, which is no loss" },
  strict: { description: "make any loss an error" },
};

/** The controls that apply to a pair of formats. `from` is missing until it has been detected. */
export function controlsFor(
  from: KnownFormat | undefined,
  to: KnownFormat,
  isFile: boolean,
): Control[] {
  const declarations: Declarations = {
    ...to.writing,
    ...from?.reading,
    ...(from?.lines && FOR_LINES),
    ...(isFile && FOR_FILES),
    ...FOR_ALL,
  };
  return Object.entries(declarations).flatMap(([option, declaration]) => {
    if (UNAVAILABLE.has(option)) return [];
    const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const control = { ...declaration, option, flag, label: labelOf(flag) };
    if (!declaration.negation) return [control];
    const negation = {
      option,
      flag: `no-${flag}`,
      label: labelOf(`no-${flag}`),
      description: declaration.negation,
      isNegation: true,
    };
    // A switch that can be negated is on by default.
    return declaration.value ? [control, negation] : [negation];
  });
}

function labelOf(flag: string): string {
  const words = flag
    .split(/(?<!^non)-/)
    .map((word) => formats.find(({ name }) => name === word)?.title ?? word)
    .join(" ");
  return words[0].toUpperCase() + words.slice(1);
}

/** The library's options for these controls. Settings that have no control are left out. */
export function optionsOf(controls: readonly Control[], settings: Settings): object {
  const chosen = controls.filter(({ flag }) => Object.hasOwn(settings, flag));
  return Object.fromEntries(
    chosen.map((control) => [control.option, parse(control, String(settings[control.flag]))]),
  );
}

function parse(control: Control, text: string): string | number | boolean {
  const { flag, value, choices, range, pattern, isNegation } = control;
  const refuse = (wanted: string) => new FsonlError("usage", `--${flag} must be ${wanted}`);
  if (!value) return !isNegation;
  if (choices && !choices.includes(text)) throw refuse(`one of ${choices.join(", ")}`);
  if (pattern && !pattern[0].test(text)) throw refuse(pattern[1]);
  if (!range) return text;
  const number = Number(text);
  if (Number.isInteger(number) && number >= range[0] && number <= range[1]) return number;
  throw refuse(`a whole number from ${range[0]} to ${range[1]}`);
}
