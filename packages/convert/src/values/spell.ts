import { SerializeError } from "@fsonl/core";
import { describeValue, formatPath, Kind, kindOf, MAX_DEPTH, TOO_DEEP } from "@fsonl/core/internal";
import { datetimeKind } from "../model/datetime.js";
import { Datetime } from "./datetime.js";

/** A JavaScript value as a line of the model has it. `path` is where it stands, for errors. */
export function spellValue(value: unknown, path: (string | number)[], depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  const kind = kindOf(value);
  if (kind & Kind.Container) return spellContainer(value as object, path, depth + 1);
  // Plain digits would read back as a bigint, and claim a precision that the double lacks.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential();
  if (kind !== 0) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Datetime) return `@"${value.text}"`;
  // Not `instanceof`, since a date may come from another realm.
  if (Object.prototype.toString.call(value) !== "[object Date]") {
    throw refuse(
      `${describeValue(value)} cannot be written`,
      path,
      "turn it into a plain object, an array or a scalar",
    );
  }
  const text = (value as Date).toJSON() ?? "";
  if (!datetimeKind(text))
    throw refuse("this date is invalid, or beyond the year 9999", path, "write it as a string");
  return `@"${text}"`;
}

function spellContainer(container: object, path: (string | number)[], depth: number): string {
  if (depth > MAX_DEPTH) throw refuse(TOO_DEEP, path.slice(0, 8), "does the value contain itself?");
  const isArray = Array.isArray(container);
  const parts: string[] = [];
  for (const [step, value] of isArray ? container.entries() : Object.entries(container)) {
    if (value === undefined && !isArray) continue;
    path.push(step);
    const text = spellValue(value, path, depth);
    parts.push(isArray ? text : `${JSON.stringify(step)}:${text}`);
    path.pop();
  }
  return isArray ? `[${parts.join(",")}]` : `{${parts.join(",")}}`;
}

function refuse(reason: string, path: (string | number)[], hint: string): SerializeError {
  return new SerializeError(`${reason}, at ${formatPath(path)}`, { path: formatPath(path), hint });
}
