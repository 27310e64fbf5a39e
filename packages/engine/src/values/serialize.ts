import { SerializeError } from "@fsonl/core";
import { ByteWriter, formatPath, formatValue, isDate } from "@fsonl/core/internal";
import { datetimeKind } from "../model/rfc3339.js";
import type { Shape } from "../streams/data.js";
import { Flow } from "../streams/flow.js";
import { isDatetime } from "./datetime.js";

const FLUSH_SIZE = 2 ** 16;

const MODEL: Parameters<typeof formatValue>[2] = {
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

export function* linesOf(
  values: Flow<{ readonly value: unknown }>,
  shape: Shape,
): Flow<Uint8Array> {
  const out = new ByteWriter();
  let index = 0;
  for (const item of values) {
    // Flush before a pause, so that a slow source does not hold back records.
    if (out.length > (Flow.isPause(item) ? 0 : FLUSH_SIZE)) yield out.take();
    if (Flow.isPause(item)) yield item;
    else out.text(`${serializeValue(item.value, shape === "document" ? [] : [index++])}\n`);
  }
  yield out.take();
}

/** A cheap test that lets most objects skip `isDate`. */
function hasToJson(value: unknown): boolean {
  return typeof value === "object" && value !== null && "toJSON" in value;
}
