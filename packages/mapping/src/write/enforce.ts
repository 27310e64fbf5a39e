import { Hint, Kind, quote, SpanError, type Tape, Token } from "@fsonl/core/internal";
import type { EntryWriter } from "./entry-writer.js";

const WIDEN =
  "widen the schema, or leave out --schema to infer one\nwith --stream, the schema is only where the types start";

const AS_STRING = "FSONL carries this as a string, so its type has to allow one";

export function misfit(tape: Tape, token: number, reason: string, hint: string = WIDEN): SpanError {
  return new SpanError("bind_error", reason, tape.span(token), hint);
}

/** Matches a record, and gives the fault in its keys or values if there is one. */
export function findMisfit(writer: EntryWriter, tape: Tape, record: number): SpanError | undefined {
  return writer.match(tape, record) ? checkValues(writer, tape) : explainKeys(writer, tape, record);
}

/** The fault in the values of a record whose keys have matched, if there is one. */
export function checkValues(writer: EntryWriter, tape: Tape): SpanError | undefined {
  if (writer.type.form === "value") return checkValue(writer, tape, 0);
  for (let position = 0; position < writer.found.length; position++) {
    const { index } = writer.found[position];
    const fault = index < 0 ? undefined : checkValue(writer, tape, index);
    if (fault) return fault;
  }
  return undefined;
}

function checkValue(writer: EntryWriter, tape: Tape, index: number): SpanError | undefined {
  const { name } = writer.type.declaration.parameters[index];
  const mismatch = writer.parameters[index].ruleInRecord.check(name, tape, writer.values[index]);
  if (!mismatch) return undefined;
  const hint = tape.kind(mismatch.token) & Kind.Special ? AS_STRING : WIDEN;
  return misfit(tape, mismatch.token, mismatch.reason, hint);
}

/** Says why `writer.match` turned a record down. */
function explainKeys({ members, type }: EntryWriter, tape: Tape, record: number): SpanError {
  const { name } = type.declaration;
  if (tape.kind(record) !== Kind.Object) {
    return misfit(tape, record, `a record of \`${name}\` must be an object`);
  }
  const known = new Map(members.map((member) => [member.key, member]));
  const met = new Set<string>();
  for (const token of tape.children(record)) {
    const key = tape.text(token);
    const member = known.get(key);
    if (met.has(key)) return misfit(tape, token, `the key ${quote(key)} is repeated`);
    if (!member) {
      const reason = `\`${name}\` has no parameter for the key ${quote(key)}`;
      return misfit(tape, token, reason, Hint.suggest(key, known.keys()));
    }
    if (member.index < 0 && tape.kind(token + Token.Size) !== Kind.String) {
      return misfit(tape, token + Token.Size, `the tag ${quote(key)} must be a string`);
    }
    met.add(key);
  }
  const missing = members.find(({ isRequired, key }) => isRequired && !met.has(key));
  const reason = `this record lacks the key ${quote(missing?.key ?? "")}, which \`${name}\` requires`;
  return misfit(tape, record, reason);
}
