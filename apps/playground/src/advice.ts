// The page asks the libraries for advice that names flags. This puts it in the page's terms.
import { fitHint } from "@fsonl/core/internal";
import type { Control } from "./controls.js";

/** A control that advice can point to. */
export type ControlLink = Pick<Control, "flag" | "label" | "choices">;

/** A fragment of a sentence: words, code, or the name of a control. */
export type Fragment = string | { readonly code: string } | ControlLink;

/** What stands in backticks may be users' text, so no flag is looked for there. */
const CODE = /`([^`]*)`/;
const FLAG = /(?<=^|[\s(])--([a-z][a-z-]*)/g;
/** After a flag: a placeholder such as `TEXT`, or a list such as `string|null`. */
const PLACEHOLDER = /^ (?:[A-Z]{2,}\b|[\w.]+(?:\|[\w.]+)+)/;

const NO_ENVIRONMENT = "this page cannot read environment variables, so write the value itself";
const COMMAND_ONLY = "on the command line: ";

/** A sentence, with each flag that has a control replaced by that control. */
export function reword(sentence: string, targets: readonly ControlLink[]): Fragment[] {
  return sentence
    .split(CODE)
    .flatMap((piece, index) => (index % 2 ? [{ code: piece }] : nameControls(piece, targets)))
    .filter((part) => part !== "");
}

/** The lines of a hint. One that needs the command says so. */
export function rewordHint(
  hint: string | undefined,
  targets: readonly ControlLink[],
): Fragment[][] {
  const flags = new Set(targets.map(({ flag }) => `--${flag}`));
  return (hint ? hint.split("\n") : []).map((line) => {
    const hasControls = fitHint(line, flags) !== undefined;
    if (!hasControls && line.includes("--allow-env")) return [NO_ENVIRONMENT];
    const plain = reword(line, []);
    if (!hasControls || plain.some(runsCommand)) return reword(COMMAND_ONLY + line, []);
    // A line that names no flag may still quote a directive, whose parameters look like flags.
    return fitHint(line, new Set()) === undefined ? reword(line, targets) : plain;
  });
}

/** Whether it is code with our command somewhere in its pipeline. */
function runsCommand(part: Fragment): boolean {
  return typeof part === "object" && "code" in part && /(^|\|) ?fsonl /.test(part.code);
}

function nameControls(words: string, targets: readonly ControlLink[]): Fragment[] {
  const [first, ...rest] = words.split(FLAG);
  const parts: Fragment[] = [first];
  for (let index = 0; index < rest.length; index += 2) {
    const [flag, after] = rest.slice(index);
    const target = targets.find((each) => each.flag === flag);
    if (!target) {
      parts.push(`--${flag}${after}`);
      continue;
    }
    const before = String(parts.pop())
      .replace(/\bpass $/, "use ")
      .replace(/\bleave out $/, "clear ");
    const isChosen = target.choices?.includes(/^ ([\w.]*\w)(?![\w.]*\|)/.exec(after)?.[1] ?? "");
    parts.push(before, target, isChosen ? ` set to${after}` : after.replace(PLACEHOLDER, ""));
  }
  return parts;
}
