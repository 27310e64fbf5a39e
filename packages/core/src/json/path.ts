import { isName } from "../bytes/ascii.js";
import { type Tape, Token } from "./tape.js";

/** Keys and indexes, from the outside in. */
export type Path = readonly (string | number)[];

/** A path as jq writes it: `.pump.slots[1]`, `.[3]["odd key"]`. */
export function formatPath(path: Path): string {
  const text = path
    .map((step) =>
      typeof step === "string" && isName(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
    )
    .join("");
  return text.startsWith(".") ? text : `.${text}`;
}

/** The token at a path that exists. Of repeated keys, it follows the last. */
export function tokenAt(tape: Tape, root: number, path: Path): number {
  return path.reduce<number>((token, step) => {
    const children = [...tape.children(token)];
    if (typeof step === "number") return children[step];
    return (children.findLast((key) => tape.string(key) === step) ?? token) + Token.Size;
  }, root);
}
