import type { Declaration } from "../declarations/declaration.js";
import { formatSignature } from "../declarations/format.js";
import type { Path } from "../json/path.js";
import { type Advice, guess, Hint, quote } from "../wording.js";
import type { ParameterRule } from "./signature.js";
import { checkType } from "./type-check.js";

const LONGEST_SIGNATURE = 160;

/**
 * An error with a part of an entry but no position in any text. It is returned, never thrown: the
 * parser turns it into a `SpanError`, and `bind` and the serializer into an `FsonlError`.
 */
export interface EntryError extends Advice {
  readonly reason: string;
  /** The entry's type, its `)`, or the path to a value. A path starts with an argument's position or name. */
  readonly where: "type" | "end" | Path;
  /** Set if what is wrong is this key of the object there, or with an empty path this argument's name. */
  readonly key?: string;
}

/** A hint, followed by what was declared and, if it is known, where. */
export function withDeclaration(
  hint: string | undefined,
  declaration: Declaration | undefined,
  line?: number,
): string | undefined {
  if (!declaration) return hint;
  const whole = formatSignature(declaration);
  const signature =
    whole.length > LONGEST_SIGNATURE ? `${whole.slice(0, LONGEST_SIGNATURE)}…` : whole;
  return Hint.join(hint, `declared ${line === undefined ? "as" : `on line ${line}:`} ${signature}`);
}

export function undeclaredType(type: string, declared: Iterable<string>): EntryError {
  const hint = "declare it with an `@schema` directive before its first entry";
  const advice = guess(type, declared) ?? { hint };
  return { reason: `the type ${quote(type)} has no schema`, where: "type", ...advice };
}

/** The error for a value of the wrong type. `argument` is its position, or its name. */
export function checkArgument(
  each: ParameterRule,
  value: unknown,
  argument: string | number,
): EntryError | undefined {
  const { name, kind } = each.parameter;
  const subject = kind === "variadic" ? [name, (argument as number) - each.index] : [name];
  const error = checkType(each.rule, value, subject);
  return error && { ...error, where: [argument, ...error.path] };
}
