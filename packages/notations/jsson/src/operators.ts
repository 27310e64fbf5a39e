import { type Span, spellDouble } from "@fsonl/convert/kit";
import type { Scalar, Value } from "./values.js";
import { describe, evalError, isFloat, isRange, scalar } from "./values.js";

/** Integers of up to this many characters are exact as doubles. */
const SAFE_LENGTH = 15;

const QUOTE_HINT = "if it is meant as text, put it in double quotes";

export function apply(operator: string, left: Value, right: Value, place: Span): Value {
  if (left.kind === "number" && right.kind === "number" && "+-*/%".includes(operator)) {
    return scalar("number", calculate(operator, left, right, place));
  }
  if (isRange(left) || isRange(right)) {
    const hint = "put an end that is computed in brackets, as in 1..(n + 1)";
    throw evalError(place, `\`${operator}\` cannot take a range`, hint);
  }
  if (operator === "+" && (left.kind === "string" || right.kind === "string")) {
    return scalar("string", textOf(left, place) + textOf(right, place));
  }
  const result = decide(operator, left, right);
  if (result !== undefined) return scalar("boolean", String(result));
  const reason = `\`${operator}\` cannot take ${describe(left)} and ${describe(right)}`;
  throw evalError(place, reason, QUOTE_HINT);
}

export function isTrue(value: Value): boolean {
  if (value.kind === "number") return /[1-9]/.test(value.text);
  if (value.kind === "string") return value.text !== "";
  return value.kind !== "boolean" || value.text === "true";
}

/** A value as it goes into a string. */
export function textOf(value: Value, place: Span): string {
  if (value.kind === "array" || value.kind === "object") {
    const hint = "use a string, number or boolean inside it";
    throw evalError(place, `${describe(value)} has no text`, hint);
  }
  if (value.kind !== "number" || !isFloat(value)) return value.text;
  const float = finite(Number(value.text), place);
  const size = Math.abs(float);
  if (size === 0 || (size >= 1e-4 && size < 1e6)) return spellDouble(float).replace(/\.0$/, "");
  return float.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
}

/** An integer as an operand, which has to fit 64 bits. */
export function integerOf({ text }: Scalar, place: Span): bigint {
  return within64Bits(BigInt(text.length > 20 ? "9".repeat(20) : text), place);
}

function decide(operator: string, left: Value, right: Value): boolean | undefined {
  if (operator === "&&") return isTrue(left) && isTrue(right);
  if (operator === "||") return isTrue(left) || isTrue(right);
  const order = "text" in left && "text" in right ? compare(left, right) : undefined;
  if (operator === "==") return order === 0;
  if (operator === "!=") return order !== 0;
  if (order === undefined || left.kind === "boolean" || !/^[<>]/.test(operator)) return undefined;
  return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
}

function compare(left: Scalar, right: Scalar): number | undefined {
  if (left.kind !== right.kind) return undefined;
  if (left.kind === "number") {
    const [one, other] = [left, right].map((each) =>
      isFloat(each) || each.text.length <= SAFE_LENGTH ? Number(each.text) : BigInt(each.text),
    );
    return one < other ? -1 : Number(one > other);
  }
  if (left.text === right.text) return 0;
  let at = 0;
  while (left.text[at] === right.text[at]) at++;
  return (left.text.codePointAt(at) ?? -1) - (right.text.codePointAt(at) ?? -1);
}

function calculate(operator: string, left: Scalar, right: Scalar, place: Span): string {
  const [one, other] = [Number(left.text), Number(right.text)];
  if (other === 0 && (operator === "/" || operator === "%")) {
    throw evalError(place, "this divides by zero", "test for that with `? :`");
  }
  if (isFloat(left) || isFloat(right)) {
    if (operator === "%") throw evalError(place, "`%` cannot take a float", "use integers");
    return spellDouble(finite(operate(operator, one, other), place));
  }
  if (left.text.length <= SAFE_LENGTH && right.text.length <= SAFE_LENGTH) {
    const result = operator === "/" ? (one - (one % other)) / other : operate(operator, one, other);
    if (Number.isSafeInteger(result)) return String(result);
  }
  const exact = operate(operator, integerOf(left, place), integerOf(right, place));
  return String(within64Bits(exact, place));
}

function operate<T extends number | bigint>(operator: string, left: T, right: T): T;
function operate(operator: string, left: number, right: number): number {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  return operator === "/" ? left / right : left % right;
}

function finite(float: number, place: Span): number {
  if (Number.isFinite(float)) return float;
  throw evalError(place, "this float is too large", QUOTE_HINT);
}

function within64Bits(integer: bigint, place: Span): bigint {
  if (BigInt.asIntN(64, integer) === integer) return integer;
  throw evalError(place, "this integer is beyond 64 bits", "use a float, as in 1.0, or a string");
}
