import { ParseError } from "@fsonl/core";
import { ByteWriter, Limit, TOO_DEEP } from "@fsonl/core/internal";
import { KEY_PREFIX } from "./mask.js";

export type Table = Record<string, unknown>;

export function unmaskKey(key: string): string {
  return key.startsWith(KEY_PREFIX) ? key.slice(KEY_PREFIX.length) : key;
}

/** Writes what smol-toml made of a masked text as lines of the model. */
export function unmask(records: readonly unknown[], literals: readonly string[]): ByteWriter {
  const out = new ByteWriter();
  let text = "";
  function write(value: unknown, depth: number): void {
    if (typeof value === "number")
      text += Number.isInteger(value) ? value : literals[Math.floor(value)];
    else if (typeof value !== "object") text += JSON.stringify(value);
    else if (depth >= Limit.Depth) throw new ParseError(TOO_DEEP, { hint: "flatten the tables" });
    else {
      const isArray = Array.isArray(value);
      let separator = "";
      text += isArray ? "[" : "{";
      for (const key of isArray ? value.keys() : Object.keys(value as Table)) {
        text +=
          typeof key === "number" ? separator : `${separator}${JSON.stringify(unmaskKey(key))}:`;
        write((value as Table)[key], depth + 1);
        separator = ",";
      }
      text += isArray ? "]" : "}";
    }
    if (text.length < 2 ** 14) return;
    out.text(text);
    text = "";
  }
  for (const record of records) {
    write(record, 0);
    text += "\n";
  }
  out.text(text);
  return out;
}
