import type { Span } from "@fsonl/convert/kit";
import { integerOf } from "./operators.js";
import type { List, Scalar, Value } from "./values.js";
import { describe, evalError, isFloat, scalar } from "./values.js";

/** A range's size is estimated from this many of its items. */
const SAMPLES = 16;

const HINT = 'its ends are two integers, or strings such as "n08".."n10"';

/** A range makes its items only when they are asked for. */
export function rangeOf(from: Value, to: Value, step: Value | undefined, place: Span): List {
  const [firstEnd, lastEnd, spell] = endsOf(from, to, place);
  const [first, last] = [integerOf(firstEnd, place), integerOf(lastEnd, place)];
  if (step && !isInteger(step))
    throw evalError(place, `a step cannot be ${describe(step)}`, "use an integer");
  const stride = step ? integerOf(step, place) : first > last ? -1n : 1n;
  if (stride === 0n) throw evalError(place, "a step cannot be 0", "use another integer");
  const count = (last - first) * stride < 0n ? 0 : Number((last - first) / stride) + 1;
  const [start, by] = [Number(first), Number(stride)];
  const isSmall = [first, last, last - first].every((each) => Number.isSafeInteger(Number(each)));
  const itemAt = (index: number) =>
    spell(String(isSmall ? start + index * by : first + BigInt(index) * stride));

  const samples = Math.min(count, SAMPLES);
  let size = 2;
  for (let sample = 0.5; sample < samples; sample++) {
    const item = itemAt(Math.floor((sample * count) / samples));
    size += Math.ceil(((item.size + 1) * count) / samples);
  }
  const items = {
    *[Symbol.iterator]() {
      for (let index = 0; index < count; index++) yield itemAt(index);
    },
  };
  return { kind: "array", items, count, isRange: true, size, span: undefined };
}

function isInteger(value: Value): value is Scalar & { kind: "number" } {
  return value.kind === "number" && !isFloat(value);
}

/** Gives the ends as integers, and a function that makes an item from its digits. */
function endsOf(from: Value, to: Value, place: Span): [Scalar, Scalar, (digits: string) => Scalar] {
  if (isInteger(from) && isInteger(to)) return [from, to, (digits) => scalar("number", digits)];
  if (from.kind !== "string" || to.kind !== "string")
    throw evalError(place, `a range cannot go from ${describe(from)} to ${describe(to)}`, HINT);
  const [[prefix, first], [otherPrefix, last]] = [from.text, to.text].map(splitDigits);
  if (!first || !last || prefix !== otherPrefix)
    throw evalError(place, "these strings do not differ in their last digits alone", HINT);
  const width = first.startsWith("0") ? first.length : 0;
  const number = (digits: string) => scalar("number", digits.replace(/^0+(?=.)/, ""));
  const spell = (digits: string) => scalar("string", prefix + digits.padStart(width, "0"));
  return [number(first), number(last), spell];
}

function splitDigits(text: string): [prefix: string, digits: string] {
  const at = text.search(/(?<!\d)\d*$/);
  return [text.slice(0, at), text.slice(at)];
}
