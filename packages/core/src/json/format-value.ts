import { SerializeError } from "../errors.js";
import { Limit, TOO_DEEP } from "../limits.js";
import { formatPath, type Path } from "./path.js";
import { Kind } from "./token.js";
import { describeValue, jsonOf, kindOf } from "./values.js";

/** How JavaScript values are written. */
export interface ValueStyle {
  readonly comma: string;
  readonly colon: string;
  /** The text of an object or a non-finite number, if the style has its own for it. */
  special?(value: unknown, path: Path): string | undefined;
  /** The message for a value that cannot be written. `what` is such as "a function". */
  refusal(what: string, path: string): string;
}

const FSONL: ValueStyle = {
  comma: ", ",
  colon: ": ",
  refusal: (what, path) => `FSONL cannot hold ${what}, found at ${path}`,
};

/** Writes a value as JSON, by default spaced as in an entry. `path` is where it stands, for errors. */
export function formatValue(value: unknown, path: (string | number)[], style = FSONL): string {
  return format(value, path, style, []) ?? refuse(undefined, path, style);
}

/** Undefined for a value that is left out. `parents` holds the containers around it, to detect cycles. */
function format(
  given: unknown,
  path: (string | number)[],
  style: ValueStyle,
  parents: unknown[],
): string | undefined {
  let value = given;
  if (typeof given === "object" && given !== null) {
    const special = style.special?.(given, path);
    if (special !== undefined) return special;
    value = jsonOf(given, path.at(-1));
  }
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return formatNumber(value, path, style);
  if (value === undefined) return undefined;
  const kind = kindOf(value);
  if (kind === 0) return style.special?.(value, path) ?? refuse(value, path, style);
  if (!(kind & Kind.Container)) return String(value);

  checkNesting(given, path, parents);
  parents.push(given);
  const isArray = Array.isArray(value);
  const parts: string[] = [];
  for (const step of isArray ? (value as unknown[]).keys() : Object.keys(value as object)) {
    path.push(step);
    const text = format((value as Record<string, unknown>)[step], path, style, parents);
    if (isArray) parts.push(text ?? refuse(undefined, path, style));
    else if (text !== undefined) parts.push(JSON.stringify(step) + style.colon + text);
    path.pop();
  }
  parents.pop();
  return isArray ? `[${parts.join(style.comma)}]` : `{${parts.join(style.comma)}}`;
}

function formatNumber(value: number, path: Path, style: ValueStyle): string {
  if (!Number.isFinite(value)) return style.special?.(value, path) ?? refuse(value, path, style);
  // Where a format has integers, `-0` is the integer 0.
  if (Object.is(value, -0)) return "-0.0";
  // Plain digits would read back as a bigint, and claim a precision that the double lacks.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function checkNesting(value: unknown, steps: Path, parents: unknown[]): void {
  const depth = parents.indexOf(value);
  if (depth >= 0) {
    const [path, first] = [formatPath(steps), formatPath(steps.slice(0, depth - parents.length))];
    const hint = "leave out the member that leads back, or write an id in its place";
    throw new SerializeError(`the value at ${first} contains itself, at ${path}`, { path, hint });
  }
  if (parents.length < Limit.Depth) return;
  const path = formatPath(steps.slice(0, 8));
  throw new SerializeError(`${TOO_DEEP}, at ${path}`, { path, hint: "flatten the value" });
}

function refuse(value: unknown, steps: Path, style: ValueStyle): never {
  const path = formatPath(steps);
  const [what, hint] =
    typeof value === "number"
      ? [String(value), "write it as a string, or as null"]
      : [describeValue(value), "turn it into a plain object, an array or a scalar"];
  throw new SerializeError(style.refusal(what, path), { path, hint });
}
