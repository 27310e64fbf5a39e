import { assertArgument, checkOptionTypes, isSchema } from "../arguments.js";
import { undeclaredType, withDeclaration } from "../binder/entry-error.js";
import { Signature } from "../binder/signature.js";
import type { ExtraFields, RawEntry } from "../entry.js";
import { BindError } from "../errors.js";
import type { EntryOf, Schema } from "../schema/schema.js";

/** Binds a raw entry to its type's declaration, or throws a `BindError` that has the given `line`. */
export function bind<S extends Schema>(
  raw: RawEntry,
  schema: S,
  options: { readonly extraFields?: ExtraFields; readonly line?: number } = {},
): EntryOf<S> {
  assertArgument(Array.isArray(raw?.positional), "the entry", "a RawEntry", raw);
  assertArgument(isSchema(schema), "the schema", "a Schema", schema);
  checkOptionTypes(options, {});
  const declaration = schema.get(raw.type);
  const extraFields = checkPolicy(options.extraFields);
  const [error] = declaration
    ? Signature.of(declaration).findErrors(raw, extraFields)
    : [undeclaredType(raw.type, schema.typeNames())];
  if (error || !declaration) {
    const hint = withDeclaration(error.hint, declaration);
    throw new BindError(error.reason, { line: options.line, hint });
  }
  return Signature.of(declaration).bind(raw, extraFields) as EntryOf<S>;
}

export function checkPolicy(policy: ExtraFields = "error"): ExtraFields {
  const isKnown = ["error", "preserve", "strip"].includes(policy);
  assertArgument(isKnown, "extraFields", '"error", "preserve" or "strip"', policy);
  return policy;
}
