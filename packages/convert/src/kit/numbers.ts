import { overflows } from "@fsonl/core/internal";

const INT64_LIMIT = 2n ** 63n;

/** Whether a number is whole and fits 64 bits with a sign, or else is within a double's range. */
export function fits64Bits(number: string): boolean {
  if (!/^-?\d+$/.test(number)) return !overflows(number);
  if (number.length < 19) return true;
  return number.length <= 20 && BigInt(number) < INT64_LIMIT && BigInt(number) >= -INT64_LIMIT;
}
