import { Kind, setMember, Token } from "@fsonl/core/internal";
import { compareNumbers, NUMBER } from "../records/compare.js";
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
  const kind = tape.kind(token);
  if (kind === Kind.Object) return buildObject(records, token);
  if (kind === Kind.Datetime) return new Datetime(tape.string(token));
  if (kind === Kind.NonFinite) return Number(tape.text(token));
  if (kind & NUMBER) return buildNumber(records, token);
  if (kind !== Kind.Array) return tape.value(token);
  const items: DataValue[] = [];
  for (let item = token + Token.Size; item < tape.next(token); item = tape.next(item))
    items.push(buildRecord(records, item));
  return items;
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
  if (text.length <= SAFE_DIGITS && !/[eE]/.test(text)) return number;
  const held = String(number);
  if (held !== text && compareNumbers(held, text) !== 0) records.lose("number-rounded", token);
  return number;
}
