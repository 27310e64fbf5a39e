import { assertArgument } from "@fsonl/core/internal";

/** The step `[]`: each item of an array, or each value of an object. */
export const EACH = null;

/** A key, an index that counts from the end if it is negative, or `EACH`. */
export type Step = string | number | typeof EACH;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const STEP = new RegExp(String.raw`\.?([^.[\]"\s]+)|\.(${QUOTED})|\.?\[(-?\d+|${QUOTED}|)\]`, "y");

/** A `?` that ends a step, or else a key in quotes, in which it is only text. */
const OPTIONAL = new RegExp(String.raw`${QUOTED}|\?(?=[.[]|$)`, "g");

/** Reads a path as jq and messages write it, such as `.items[]."odd key"[-1]`. Undefined if it is none. */
export function parsePath(text: string): Step[] | undefined {
  const path: Step[] = [];
  let at = text === "." ? 1 : 0;
  try {
    for (; at < text.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const [, key, quoted, index] = STEP.exec(text) ?? [];
      path.push(key ?? (index === "" ? EACH : JSON.parse(quoted ?? index)));
    }
  } catch {
    return undefined;
  }
  return at > 0 ? path : undefined;
}

/**
 * Reads the option `select`. With a `?`, records that lack the path are passed over.
 * `literal` is then the path with the `?` as part of its key, for the records that have such a key.
 */
export function parseSelection(text: string): {
  steps: Step[];
  isOptional: boolean;
  literal?: Step[];
} {
  const bare = text.replace(OPTIONAL, (match) => (match === "?" ? "" : match));
  const steps = parsePath(bare);
  assertArgument(steps !== undefined, "select", 'a path such as .items[0]["odd key"]', text);
  const isOptional = bare !== text;
  return { steps: steps ?? [], isOptional, literal: isOptional ? parsePath(text) : undefined };
}
