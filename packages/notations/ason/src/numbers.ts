import { type Source, spellDecimal, spellDouble } from "@fsonl/convert/kit";
import { expectBoundary } from "./lexer.js";

const SMALL = /(?:[1-9]\d{0,8}|0)(?:\.\d{1,30})?(?=[\s,\])}])/y;
const HEX_FLOAT = /0[xX][\da-fA-F_]*(?:\.[\da-fA-F_]*)?[pP][+-]?[\d_]*/y;
const BASED = /0(?:[xX][\da-fA-F_]*|[oO][0-7_]*|[bB][01_]*)/y;
const DECIMAL = /\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]*)?/y;
const SUFFIX = /[iu](?:8|16|32|64)|f32|f64/y;

export const SUFFIX_DROPPED = "a number's suffix is dropped, and its value kept";

const WELL_FORMED = {
  whole: /^(?:0|[1-9]\d*|0[xob].+)$/i,
  float: /^\d+(?:\.\d+|(?:\.\d*)?e[+-]?\d+)$/i,
  hex: /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)$/i,
};

/** The bits of precision, and the exponent of the smallest value. */
const FLOATS = { f32: [24, -149], f64: [53, -1074] };

/** The first type that holds a whole number, which is the suffix that the writer gives it. */
export function wholeTypeOf(digits: string): string | undefined {
  if (digits.length < 10) return "i32";
  if (digits.length > 20) return undefined;
  return ["i32", "i64", "u64"].find((type) => fits(BigInt(digits), type));
}

/** Reads the number at the cursor, in JSON's spelling. Its sign, at `start`, has been read. */
export function readNumber(source: Source, sign: "" | "-", start: number): string {
  const small = source.match(SMALL);
  if (small) return sign + small;
  const typed = source.match(HEX_FLOAT) ?? source.match(BASED) ?? source.match(DECIMAL);
  if (!typed) throw source.expected("a value", "put text in double quotes");
  const suffix = source.match(SUFFIX);
  if (!suffix) expectBoundary(source);
  const digits = typed.replaceAll("_", "");
  const fail = (reason: string, hint: string) => source.error(reason, hint, source.span(start));
  const isWhole = WELL_FORMED.whole.test(digits) && !/^0x.*p/i.test(digits);
  const type = suffix ?? (isWhole ? "i32" : "f64");

  let text: string | undefined;
  if (type === "f32" || type === "f64") text = spellFloat(digits, type);
  else if (isWhole) {
    const value = BigInt(digits);
    if (sign && type[0] === "u")
      throw fail(`${type} cannot have a minus`, "use a type with a sign, such as i64");
    if (!fits(sign ? -value : value, type)) {
      const wider = value < 2n ** 64n && wholeTypeOf(sign + value);
      const hint = wider ? `give it the suffix \`_${wider}\`` : "write it as a float or a string";
      throw fail(`this number does not fit ${type}`, hint);
    }
    text = String(value);
  }
  if (!text) throw fail("this is not a number", "write one as in 12, 0xff_u8, 2.5_f32 or 0x1.8p3");
  if (!Number.isFinite(type === "f32" ? Math.fround(Number(text)) : Number(text))) {
    throw fail(`this number is too large for ${type}`, "write `Inf`, or a string");
  }
  if (type !== "i32" && type !== "f64" && (type === "f32" || type !== wholeTypeOf(sign + text))) {
    source.lose("tag-dropped", start, SUFFIX_DROPPED);
  }
  return sign + text;
}

function fits(value: bigint, type: string): boolean {
  const cut = type[0] === "u" ? BigInt.asUintN : BigInt.asIntN;
  return cut(Number(type.slice(1)), value) === value;
}

function spellFloat(digits: string, type: "f32" | "f64"): string | undefined {
  if (WELL_FORMED.float.test(digits)) return spellDecimal(digits);
  if (/^(?:0|[1-9]\d*)$/.test(digits)) return `${digits}.0`;
  const [, whole, fraction, power] = WELL_FORMED.hex.exec(digits) ?? [];
  if (!power) return undefined;
  const exponent = Number(power) - 4 * fraction.length;
  return spellDouble(nearest(BigInt(`0x${whole}${fraction}`), exponent, FLOATS[type]));
}

/** The float nearest to a mantissa times a power of two. A tie goes to the even one. */
function nearest(mantissa: bigint, exponent: number, [precision, least]: number[]): number {
  const bits = mantissa.toString(2).length;
  const excess = Math.max(0, bits - precision, least - exponent);
  if (mantissa === 0n || excess > bits) return 0;
  const kept = mantissa >> BigInt(excess);
  const twiceTheRest = (mantissa - (kept << BigInt(excess))) * 2n;
  const roundsUp = twiceTheRest + (kept & 1n) > 1n << BigInt(excess);
  return Number(roundsUp && excess > 0 ? kept + 1n : kept) * 2 ** (exponent + excess);
}
