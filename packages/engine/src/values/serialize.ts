import { SerializeError } from "@fsonl/core";
import { formatPath, formatValue, isDate, type ValueStyle } from "@fsonl/core/internal";
import { datetimeKind } from "../model/rfc3339.js";
import { isDatetime } from "./datetime.js";

const MODEL: ValueStyle = {
  comma: ",",
  colon: ":",
  special(value, steps) {
    if (typeof value === "number") return String(value);
    if (!isDatetime(value) && !(hasToJson(value) && isDate(value))) return undefined;
    const text = String((isDatetime(value) ? value.text : value.toJSON()) ?? "");
    if (datetimeKind(text)) return `@"${text}"`;
    const path = formatPath(steps);
    const reason = `this date is invalid, or beyond the year 9999, at ${path}`;
    throw new SerializeError(reason, { path, hint: "write it as a string" });
  },
  refusal: (what, path) => `${what} cannot be written, at ${path}`,
};

/** Writes a JavaScript value in the model's text form. `path` is where it stands, for errors. */
export function serializeValue(value: unknown, path: (string | number)[]): string {
  return formatValue(value, path, MODEL);
}

/** A cheap test that lets most objects skip `isDate`. */
function hasToJson(value: unknown): boolean {
  return typeof value === "object" && value !== null && "toJSON" in value;
}
