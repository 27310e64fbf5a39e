import { FsonlError } from "@fsonl/core";
import { OptionNames } from "@fsonl/core/internal";
import { findUnmetRule } from "@fsonl/engine/internal";
import { formats, type KnownFormat } from "@fsonl/formats";

type Declarations = NonNullable<KnownFormat["reading"]>;

/** A field of the page, which stands for one flag of the command. */
export type Control = Declarations[string] & {
  /** The flag without its dashes, such as `null-as` or `no-tag`. */
  readonly flag: string;
  readonly label: string;
  /** The library's name for it, such as `nullAs`. */
  readonly option: string;
};

/** What the user has typed or ticked, by flag. It outlives a change of formats. */
export type Settings = Readonly<Record<string, string | true>>;

/** These name files or the environment, which a page does not have. */
const UNAVAILABLE = new Set(["includeRoot", "allowEnv", "schema", "excludeSchema"]);

const FOR_LINES: Declarations = { skipInvalid: { description: "skip bad lines, and count them" } };
const FOR_FILES: Declarations = {
  encoding: { value: "name", description: "of the file, such as windows-1252 (default: utf-8)" },
};
const FOR_ITSELF: Declarations = { reformat: { description: "lay the text out anew" } };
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
    ...(from?.name === to.name && FOR_ITSELF),
    ...FOR_ALL,
  };
  return Object.entries(declarations).flatMap(([option, declaration]) => {
    if (UNAVAILABLE.has(option)) return [];
    const { negation, value } = declaration;
    const named = (flag: string) => ({ option, flag, label: labelOf(flag) });
    const control = { ...declaration, ...named(OptionNames.flagOf(option)) };
    if (!negation) return [control];
    const opposite = { ...named(`no-${control.flag}`), description: negation };
    // A switch that can be negated is on by default.
    return value ? [control, opposite] : [opposite];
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
  if (!control.value) return !control.flag.startsWith("no-");
  const value = control.range ? Number(text) : text;
  const wanted = findUnmetRule(control, value);
  if (wanted) throw new FsonlError("usage", `--${control.flag} must be ${wanted}`);
  return value;
}
