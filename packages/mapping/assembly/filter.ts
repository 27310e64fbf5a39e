// Passes over the lines that surely fail a test of `--where`. The engine makes the exact test on the rest.

import { Byte } from "../../core/src/bytes/byte";
import { Order } from "../src/wasm/order";
import { byteAt, hasText } from "./scalars";
import { bytesOf, Key, LineFormat, tables } from "./tables";

/** Far more than the error of `approximate`. */
const TOLERANCE: f64 = 1e-12;
const LONGEST_NUMBER = 40;

/** Of the lines since `takeSure`, how many were written, and whether any needs the exact test. */
let written = 0;
let hasDoubt = false;

/** `object` is the number of the line's own object. Those inside it have higher ones. */
export function mayPass(format: LineFormat, object: i32): bool {
  const key = format.tested;
  if (key) {
    const order = key.object < object ? Order.Missing : compare(key);
    if ((tables.accepted & order) === 0) return false;
    if (order === Order.Unknown) hasDoubt = true;
  } else if (!format.hasTest) hasDoubt = true;
  written++;
  return true;
}

export function takeSure(): i32 {
  const count = hasDoubt ? -1 : written;
  written = 0;
  hasDoubt = false;
  return count;
}

function compare(key: Key): i32 {
  const literal = tables.literal;
  const first = byteAt(key.from);
  const wanted = byteAt(bytesOf(literal));
  if (key.to - key.from === literal.length && hasText(key.from, literal)) return Order.Equal;
  if (first === Byte.Quote && wanted === Byte.Quote)
    return compareText(key.from + 1, key.to - 1, bytesOf(literal) + 1, literal.length - 2);
  if (!isNumber(first) || !isNumber(wanted)) return Order.Other;
  const difference = approximate(key.from, key.to) - tables.number;
  if (!(abs(difference) > abs(tables.number) * TOLERANCE)) return Order.Unknown;
  return difference < 0 ? Order.Less : Order.Greater;
}

function isNumber(first: i32): bool {
  return first !== Byte.Quote && first < Byte.Colon;
}

/** Without escapes, the order of UTF-8 bytes is that of code points. */
function compareText(start: i32, end: i32, literal: i32, length: i32): i32 {
  for (let index = 0; start + index < end; index++) {
    const byte = byteAt(start + index);
    if (byte === Byte.Backslash) return Order.Unknown;
    if (index === length || byte > byteAt(literal + index)) return Order.Greater;
    if (byte < byteAt(literal + index)) return Order.Less;
  }
  return Order.Less;
}

/** NaN for a number that is long or has an exponent. */
function approximate(start: i32, end: i32): f64 {
  if (end - start > LONGEST_NUMBER) return NaN;
  let digits: f64 = 0;
  let scale: f64 = 0;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte >= Byte.Colon) return NaN;
    if (byte === Byte.Dot) scale = 1;
    if (byte < Byte.Zero) continue;
    digits = digits * 10 + f64(byte - Byte.Zero);
    scale *= 10;
  }
  return (byteAt(start) === Byte.Minus ? -digits : digits) / max(scale, 1);
}
