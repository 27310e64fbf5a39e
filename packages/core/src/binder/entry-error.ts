import type { Declaration } from "../declarations/declaration.js";
import { formatSignature } from "../declarations/format.js";
import type { Path } from "../json/path.js";
import { type Advice, guess, joinHints, quote } from "../wording.js";
import type { ParameterRule } from "./signature.js";
import { explainMismatch, findMismatch } from "./type-check.js";

const LONGEST_SIGNATURE = 160;

/** The part of an entry that an error points at. */
export type EntryPart =
  | { readonly part: "type" | "end" }
  | { readonly part: "name"; readonly argument: string }
  | {
      readonly part: "value";
      readonly argument: string | number;
      readonly path: Path;
      readonly key?: string;
    };

/**
 * An error with a part of an entry but no position in any text. It is returned, never thrown: the
 * parser turns it into a `SpanError`, and `bind` and the serializer into an `FsonlError`.
 */
export interface EntryError extends Advice {
  readonly reason: string;
  readonly where: EntryPart;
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
  return joinHints(hint, `declared ${line === undefined ? "as" : `on line ${line}:`} ${signature}`);
}

export function undeclaredType(type: string, declared: Iterable<string>): EntryError {
  const hint = "declare it with an `@schema` directive before its first entry";
  const advice = guess(type, declared) ?? { hint };
  return { reason: `the type ${quote(type)} has no schema`, where: { part: "type" }, ...advice };
}

/** The error for a value of the wrong type. `argument` is its position, or its name. */
export function checkArgument(
  each: ParameterRule,
  value: unknown,
  argument: string | number,
): EntryError | undefined {
  const mismatch = findMismatch(each.rule, value);
  if (!mismatch) return undefined;
  const { name, kind } = each.parameter;
  const item = kind === "variadic" ? [(argument as number) - each.index] : [];
  const { path, key } = mismatch;
  const where = { part: "value", argument, path, key } as const;
  return { ...explainMismatch(name, { ...mismatch, path: [...item, ...path] }), where };
}
