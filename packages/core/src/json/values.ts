import { Kind } from "./token.js";

/** A JSON value. Whole numbers beyond `Number.MAX_SAFE_INTEGER` are `bigint`. */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

const ORDINARY = { enumerable: true, writable: true, configurable: true };

/** Sets an own property, even one called `__proto__`. */
export function setMember<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { ...ORDINARY, value });
}

/** An own property, never an inherited one such as `toString`. */
export function getMember(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

/** The kind of a JavaScript value, or 0 if JSON has none for it. */
export function kindOf(value: unknown): number {
  if (typeof value === "string") return Kind.String;
  if (typeof value === "number" || typeof value === "bigint") return Kind.Number;
  if (typeof value === "boolean") return Kind.Bool;
  if (value === null) return Kind.Null;
  if (typeof value !== "object") return 0;
  if (Array.isArray(value)) return Kind.Array;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return Kind.Object;
  // It is a plain table of strings, but Node gives it a prototype of its own.
  return value === globalThis.process?.env ? Kind.Object : 0;
}

/** What `toJSON` gives, if the value has it. A `Date` is kept, since some formats have datetimes. */
export function jsonOf(value: unknown, key: string | number = ""): unknown {
  if (typeof value !== "object" || value === null) return value;
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === "function" && !isDate(value) ? toJSON.call(value, String(key)) : value;
}

/** Not `instanceof`, since a date may come from another realm. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

/** "a string", "an array": a value's kind as messages name it. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  if (kindOf(value) === Kind.Object) return "an object";
  if (typeof value === "object") return `an instance of ${value.constructor?.name ?? "a class"}`;
  return { boolean: "a bool", bigint: "a number" }[typeof value as string] ?? `a ${typeof value}`;
}
