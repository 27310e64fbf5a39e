import { assertArgument } from "@fsonl/core/internal";
import { parsePath, type Step } from "./path.js";

const PARTS = /^((?:"(?:[^"\\]|\\.)*"|[^=!<>~"])+)(?:(!=|<=|>=|==?|<|>|~)(.*))?$/s;

/** One test of the option `where`. */
export interface Condition {
  /** The test and its path as they were typed, and the steps of the path. */
  readonly text: string;
  readonly path: string;
  readonly steps: readonly Step[];
  /** Without one, the value has to be there and not null. */
  readonly operator?: "=" | "!=" | "<" | "<=" | ">" | ">=" | "~";
  /** The value to compare with, as JSON. */
  readonly json: string;
  readonly pattern?: RegExp;
}

/** Reads a test such as `.level=error`. The value is JSON if it can be, and else a string. */
export function parseCondition(text: string): Condition {
  const [, left = "", sign, right = ""] = PARTS.exec(text) ?? [];
  const path = left.trim();
  const steps = parsePath(path);
  const wanted = "a test such as .level=error, .ms>=10, .msg~REGEX or .user";
  assertArgument(steps !== undefined, "where", wanted, text);
  // Spaces around the sign are layout, unless they are only after it.
  const value = left.endsWith(" ") ? right.trim() : right;
  const isOne = sign === "~" || !/^[^"]* (and|or|&&|\|\|) +\./.test(value);
  assertArgument(isOne, "where", "one test; give several for `and`, or use ~ for `or`", text);
  const operator = (sign === "==" ? "=" : sign) as Condition["operator"];
  const pattern = operator === "~" ? (compile(value, "u") ?? compile(value, "")) : undefined;
  const isValid = operator !== "~" || pattern !== undefined;
  assertArgument(isValid, "where", "a valid regular expression", value);
  return { text, path, steps: steps ?? [], operator, json: asJson(value), pattern };
}

function asJson(text: string): string {
  try {
    JSON.parse(text);
    return text.trim().replace(/[\r\n]/g, " ");
  } catch {
    return JSON.stringify(text);
  }
}

/** The flag `u` makes `.` a whole character, but refuses needless escapes that people often type. */
function compile(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
