import { isName } from "../bytes/ascii.js";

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
