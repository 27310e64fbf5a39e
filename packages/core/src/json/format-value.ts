import { SerializeError } from "../errors.js";
import { MAX_DEPTH, TOO_DEEP } from "../limits.js";
import { formatPath } from "./path.js";
import { Kind } from "./tape.js";
import { describeValue, kindOf } from "./values.js";

/** Writes a value as spaced JSON. `path` is where it stands in its entry, for errors. */
export function formatValue(value: unknown, path: (string | number)[], depth = 0): string {
  const kind = kindOf(value);
  if (kind === 0) throw refuse(describeValue(value), path, "convert it to a JSON value first");
  if (typeof value === "number") return formatNumber(value, path);
  if (typeof value === "string") return JSON.stringify(value);
  if (!(kind & Kind.Container)) return String(value);
  if (depth >= MAX_DEPTH) {
    const details = { path: formatPath(path.slice(0, 1)), hint: "does the value contain itself?" };
    throw new SerializeError(TOO_DEEP, details);
  }
  const formatChild = (child: unknown, step: string | number): string => {
    path.push(step);
    const text = formatValue(child, path, depth + 1);
    path.pop();
    return text;
  };
  if (Array.isArray(value)) return `[${Array.from(value, formatChild).join(", ")}]`;
  const members = Object.entries(value as object)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(key)}: ${formatChild(member, key)}`);
  return `{${members.join(", ")}}`;
}

function formatNumber(value: number, path: (string | number)[]): string {
  if (!Number.isFinite(value)) {
    throw refuse(String(value), path, "write it as a string, or as null");
  }
  if (Object.is(value, -0)) return "-0.0";
  // Plain digits would read back as a bigint, and claim a precision that the double lacks.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function refuse(what: string, steps: (string | number)[], hint: string): SerializeError {
  const path = formatPath(steps);
  return new SerializeError(`FSONL cannot hold ${what}, found at ${path}`, { path, hint });
}
