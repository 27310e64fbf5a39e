import { isName } from "../bytes/ascii.js";
import { Kind, type Tape, Token } from "./tape.js";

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

/** The path from `root` to a token inside it. A key has the path of its value. */
export function pathTo(tape: Tape, root: number, target: number): Path {
  const path: (string | number)[] = [];
  for (let token = root; token < target; ) {
    const offset = tape.kind(token) === Kind.Object ? Token.Size : 0;
    let [child, index] = [token + Token.Size, 0];
    for (; tape.next(child + offset) <= target; index++) child = tape.next(child + offset);
    path.push(offset > 0 ? tape.string(child) : index);
    token = child + offset;
  }
  return path;
}

/** The token at a path that exists. Of repeated keys, it follows the last. */
export function follow(tape: Tape, root: number, path: Path): number {
  return path.reduce<number>((token, step) => {
    const children = [...tape.children(token)];
    if (typeof step === "number") return children[step];
    return (children.findLast((key) => tape.string(key) === step) ?? token) + Token.Size;
  }, root);
}
