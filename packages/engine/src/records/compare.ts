import { Kind, type Tape, Token } from "@fsonl/core/internal";

export const TEXT: number = Kind.String | Kind.Datetime;
export const NUMBER: number = Kind.Number | Kind.Overflow | Kind.NonFinite;

/**
 * Compares two values exactly: numbers by value, and strings by code point. It gives NaN for values
 * that differ and have no order, such as those of different types.
 */
export function compareValues(left: Tape, a: number, right: Tape, b: number): number {
  const [kind, other] = [left.kind(a), right.kind(b)];
  if (kind === other && kind !== Kind.NonFinite && haveSameBytes(left, a, right, b)) return 0;
  if (kind & TEXT && other & TEXT) return compareText(left.string(a), right.string(b));
  if (kind & NUMBER && other & NUMBER) return compareNumbers(left.text(a), right.text(b));
  if (kind !== other || !(kind & Kind.Container)) return Number.NaN;
  const [ours, theirs] = [childrenOf(left, a), childrenOf(right, b)];
  const isSame = ([step, child]: [string | number, number]) =>
    theirs.has(step) && compareValues(left, child, right, theirs.get(step) ?? 0) === 0;
  return ours.size === theirs.size && [...ours].every(isSame) ? 0 : Number.NaN;
}

function haveSameBytes(left: Tape, a: number, right: Tape, b: number): boolean {
  const length = left.end(a) - left.start(a);
  if (length !== right.end(b) - right.start(b)) return false;
  for (let index = 0; index < length; index++) {
    if (left.bytes[left.start(a) + index] !== right.bytes[right.start(b) + index]) return false;
  }
  return true;
}

function childrenOf(tape: Tape, container: number): Map<string | number, number> {
  const children = [...tape.children(container)];
  if (tape.kind(container) === Kind.Array) return new Map(children.entries());
  return new Map(children.map((key) => [tape.string(key), key + Token.Size]));
}

function compareText(left: string, right: string): number {
  return left === right ? 0 : inCodePointOrder(left) < inCodePointOrder(right) ? -1 : 1;
}

/** The items in the order of their texts, by code point. */
export function sortByText<T>(items: Iterable<T>, textOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, text: inCodePointOrder(textOf(item)) }))
    .sort((left, right) => (left.text < right.text ? -1 : left.text > right.text ? 1 : 0))
    .map(({ item }) => item);
}

/** Strings compare by UTF-16 units, in which the characters beyond U+FFFF would come before U+E000. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) =>
    String.fromCharCode(unit.charCodeAt(0) + (unit >= "\ue000" ? -0x800 : 0x2000)),
  );
}

/** Rounding keeps the order, so only numbers that round to one double need their digits compared. */
export function compareNumbers(left: string, right: string): number {
  const [x, y] = [Number(left), Number(right)];
  if (x !== y) return x < y ? -1 : x > y ? 1 : Number.NaN;
  if (left.endsWith("Infinity")) return Math.sign(x);
  const [a, b] = [decimalOf(left), decimalOf(right)];
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.scale !== b.scale) return a.scale < b.scale ? -a.sign : a.sign;
  return compareText(a.digits, b.digits) * a.sign;
}

/** A number as `sign` times `0.digits` times ten to the `scale`. */
function decimalOf(text: string): { sign: number; digits: string; scale: bigint } {
  const [, minus, whole, fraction = "", exponent = "0"] =
    /^(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/.exec(text) ?? [];
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: "", scale: 0n };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const scale = BigInt(exponent) + BigInt(whole.length - first);
  return { sign: minus ? -1 : 1, digits: all.slice(first, end), scale };
}
