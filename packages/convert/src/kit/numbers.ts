import { overflows } from "@fsonl/core/internal";

const INT64_LIMIT = 2n ** 63n;

/** Whether a number is whole and fits 64 bits with a sign, or else is within a double's range. */
export function fits64Bits(number: string): boolean {
  if (number.length < 19 && !/[eE]/.test(number)) return true;
  if (!/^-?\d+$/.test(number)) return !overflows(number);
  return number.length <= 20 && BigInt(number) < INT64_LIMIT && BigInt(number) >= -INT64_LIMIT;
}

const SPELLED = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?([eE][-+]?\d+)?$/;

/** A decimal such as `+007`, `.5` or `5.` in JSON's spelling, with the same digits. A float stays a float. */
export function spellDecimal(text: string): string | undefined {
  if (SPELLED.test(text)) return text;
  const [, sign, whole, fraction, exponent = ""] = DECIMAL.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const integer = whole.replace(/^0+(?=\d)/, "") || "0";
  return `${sign === "-" ? sign : ""}${integer}${fraction === undefined ? "" : `.${fraction || "0"}`}${exponent}`;
}

/** The shortest digits that give a double, spelled so that they are read as a float. */
export function spellDouble(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** Doubles end well before this, and a larger exponent could make a huge text. */
const LARGEST_EXPONENT = 400;

/** A number with its point moved in place of an exponent: `2.50e1` is `25.0`. Nothing beyond ±400. */
export function withoutExponent(number: string): string | undefined {
  if (!/[eE]/.test(number)) return number;
  const [, sign, whole, fraction = "", exponent] = DECIMAL.exec(number) ?? [];
  const shift = Number(exponent.slice(1));
  if (Math.abs(shift) > LARGEST_EXPONENT) return undefined;
  const point = whole.length + shift;
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const cut = Math.max(0, point);
  return spellDecimal(`${sign}${digits.slice(0, cut)}.${digits.slice(cut)}`);
}
