import { ParseError } from "@fsonl/core";
import { ByteWriter, MAX_DEPTH, TOO_DEEP } from "@fsonl/core/internal";
import { KEY_PREFIX } from "./mask.js";

export type Table = Record<string, unknown>;

export function unmaskKey(key: string): string {
  return key.startsWith(KEY_PREFIX) ? key.slice(KEY_PREFIX.length) : key;
}

/** Writes what smol-toml made of a masked text as lines of the model. */
export class ModelPrinter {
  private readonly out = new ByteWriter();
  private text = "";

  constructor(private readonly literals: readonly string[]) {}

  record(value: unknown): void {
    this.value(value, 0);
    this.text += "\n";
  }

  finish(): ByteWriter {
    this.out.text(this.text);
    this.text = "";
    return this.out;
  }

  private value(value: unknown, depth: number): void {
    if (typeof value === "number") {
      this.text += Number.isInteger(value) ? value : this.literals[Math.floor(value)];
    } else if (typeof value !== "object") this.text += JSON.stringify(value);
    else if (depth >= MAX_DEPTH) throw new ParseError(TOO_DEEP, { hint: "flatten the tables" });
    else if (Array.isArray(value)) this.array(value, depth + 1);
    else this.table(value as Table, depth + 1);
    if (this.text.length > 2 ** 14) this.finish();
  }

  private array(items: unknown[], depth: number): void {
    this.text += "[";
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.text += ",";
      this.value(items[index], depth);
    }
    this.text += "]";
  }

  private table(table: Table, depth: number): void {
    let separator = "{";
    for (const key of Object.keys(table)) {
      this.text += `${separator}${JSON.stringify(unmaskKey(key))}:`;
      this.value(table[key], depth);
      separator = ",";
    }
    this.text += separator === "{" ? "{}" : "}";
  }
}
