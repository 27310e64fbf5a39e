// JavaScript callers have no compiler, and a wrong argument must not pass for empty input.

/** To a program it is a `TypeError`, and to the command wrong usage. */
export class ArgumentError extends TypeError {}

/** Throws a `TypeError` unless an argument is as it must be. */
export function assertArgument(isRight: boolean, name: string, what: string, value: unknown): void {
  if (!isRight) throw new ArgumentError(`${name} must be ${what}, but is ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string")
    return `the string ${JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value)}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value) && value.length === 0) return "an empty array";
  return `an instance of ${value.constructor?.name ?? "Object"}`;
}

export function checkText(text: unknown): void {
  assertArgument(typeof text === "string", "the text", "a string", text);
}

/** Not `instanceof`, since a project may hold two copies of this package. */
export function isSchema(value: unknown): boolean {
  return typeof value === "object" && value !== null && "typeNames" in value;
}

/** Checks that `options` are options, and that those which are given have the named types. */
export function checkOptionTypes<T extends object>(
  options: T,
  types: { readonly [K in keyof T]?: "boolean" | "string" | "function" | `Schema${string}` },
): void {
  const isObject = typeof options === "object" && options !== null && !isSchema(options);
  assertArgument(isObject, "the options", "an object such as { schema }", options);
  for (const name in types) {
    const [value, type] = [options[name], types[name]];
    const isRight = type?.startsWith("Schema") ? isSchema(value) : typeof value === type;
    if (value !== undefined && !isRight) assertArgument(false, name, `a ${type}`, value);
  }
}
