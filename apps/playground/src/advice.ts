// The page asks the libraries for messages that name flags, and has core put its controls in their place.
import { OptionNames } from "@fsonl/core/internal";
import type { Control } from "./controls.js";

/** A control that advice can point to. */
export type ControlLink = Pick<Control, "flag" | "label" | "option">;

/** A fragment of a sentence: words, code, or the name of a control. */
export type Fragment = string | { readonly code: string } | ControlLink;

/** Tells the name of an option from users' text, which messages quote with control characters escaped. */
const MARK = "\0";

/** A sentence, with each flag that has a control replaced by that control. */
export function reword(sentence: string, targets: readonly ControlLink[]): Fragment[] {
  const names = new OptionNames(targets.map(({ option }) => [option, MARK + option]));
  const pieces = names.inText(sentence).split(/`([^`]*)`/);
  return pieces.flatMap((piece, index): Fragment[] => {
    if (index % 2 === 0) return [piece];
    const [name, value] = piece.split(": ");
    const isNegation = value === "false";
    const target = targets.find(
      ({ option, flag }) => name === MARK + option && flag.startsWith("no-") === isNegation,
    );
    if (!target) return [{ code: piece.replace(MARK, "") }];
    // The control lists its own choices.
    if (!value || isNegation || value.includes("|")) return [target];
    return [target, ` set to ${value.replaceAll('"', "")}`];
  });
}

/** The lines of a hint. One that names a flag without a control says that it needs the command. */
export function rewordHint(hint = "", targets: readonly ControlLink[] = []): Fragment[][] {
  const flags = new Set(targets.map(({ flag }) => `--${flag}`));
  const lines = hint.split("\n").filter(Boolean);
  return lines.map((line) =>
    OptionNames.fitHint(line, flags)
      ? reword(line, targets)
      : reword(`on the command line: ${line}`, []),
  );
}
