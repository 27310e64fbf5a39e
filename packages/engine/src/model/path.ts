import { assertArgument } from "@fsonl/core/internal";

/** The step `[]`: each item of an array, or each value of an object. */
export const EACH = null;

/** A key, an index that counts from the end if it is negative, or `EACH`. */
export type Step = string | number | typeof EACH;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const STEP = new RegExp(String.raw`\.?([^.[\]"\s]+)|\.(${QUOTED})|\.?\[(-?\d+|${QUOTED}|)\]`, "y");

/** Reads a path as jq and messages write it, such as `.items[]."odd key"[-1]`. */
export function parsePath(text: string): Step[] {
  const path: Step[] = [];
  let at = text === "." ? 1 : 0;
  try {
    for (; at < text.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const [, key, quoted, index] = STEP.exec(text) ?? [];
      path.push(key ?? (index === "" ? EACH : JSON.parse(quoted ?? index)));
    }
  } catch {
    // Reported below.
  }
  assertArgument(
    at > 0 && at === text.length,
    "select",
    'a path such as .items[0]["odd key"]',
    text,
  );
  return path;
}
