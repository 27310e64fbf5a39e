import { Kind, setMember, Token } from "@fsonl/core/internal";
import type { Records } from "../records/records.js";
import { Datetime } from "./datetime.js";

/** A value of any format. Whole numbers beyond `Number.MAX_SAFE_INTEGER` are `bigint`. */
export type DataValue =
  null | boolean | number | bigint | string | Datetime | DataValue[] | { [key: string]: DataValue };

/** A double holds any number of this many digits. */
const SAFE_DIGITS = 15;

/** The one place where the model becomes JavaScript values. It reports what those cannot hold. */
export function buildRecord(records: Records, token: number): DataValue {
  const { tape } = records;
  switch (tape.kind(token)) {
    case Kind.String:
      return tape.string(token);
    case Kind.Datetime:
      return new Datetime(tape.string(token));
    case Kind.Bool:
      return tape.isTrue(token);
    case Kind.Null:
      return null;
    case Kind.NonFinite:
      return Number(tape.text(token));
    case Kind.Array: {
      const items: DataValue[] = [];
      for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item))
        items.push(buildRecord(records, item));
      return items;
    }
    case Kind.Object:
      return buildObject(records, token);
    default:
      return buildNumber(records, token);
  }
}

function buildObject(records: Records, token: number): DataValue {
  const object: Record<string, DataValue> = {};
  const members = records.uniqueMembers(token);
  let hasIndex = false;
  for (const [key, value] of members) {
    setMember(object, key, buildRecord(records, value));
    hasIndex ||= key < ":";
  }
  const order = hasIndex ? Object.keys(object) : [];
  if (hasIndex && [...members.keys()].some((key, index) => key !== order[index]))
    records.lose("keys-reordered", token);
  return object;
}

function buildNumber(records: Records, token: number): number | bigint {
  const text = records.tape.text(token);
  const number = Number(text);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(number) ? number : BigInt(text);
  const isShort = text.length <= SAFE_DIGITS && !/[eE]/.test(text);
  if (!isShort && significant(text) !== significant(String(number)))
    records.lose("number-rounded", token);
  return number;
}

/** The digits of a number, from the first that is not zero to the last. */
function significant(text: string): string {
  const digits = text.replace(/[eE].*|[-.]/g, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}
