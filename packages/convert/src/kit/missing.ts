import { Kind, LONE_SURROGATE } from "@fsonl/core/internal";
import type { Context, Records } from "@fsonl/engine/internal";

// What becomes of the values that many targets lack: null, and half of a surrogate pair.

/** The members of an object that a target without null can have. The comments of the others go to the next. */
export function withoutNulls(
  records: Records,
  object: number,
  members: Iterable<readonly [string, number]>,
): (readonly [string, number])[] {
  const { tape, annotations } = records;
  const kept: (readonly [string, number])[] = [];
  const omitted: number[] = [];
  for (const member of members) {
    const [, value] = member;
    if (tape.kind(value) === Kind.Null) {
      records.lose("null-omitted", value);
      if (annotations.has(value)) omitted.push(value);
      continue;
    }
    if (omitted.length > 0) annotations.inherit(value, omitted.splice(0));
    kept.push(member);
  }
  if (omitted.length > 0) annotations.inherit(object, omitted, "below");
  return kept;
}

/** The text that stands for a null which the target lacks, and which cannot be left out. */
export function replaceNull(records: Records, context: Context, token: number): string {
  const { nullAs } = context.options;
  if (nullAs === undefined) {
    const reason = `${titleOf(context)} has no null, and leaving this one out would shift the array`;
    throw records.refuse(token, reason, "pass --null-as TEXT to write a string in its place");
  }
  records.lose("null-replaced", token);
  return nullAs;
}

export function checkWellFormed(
  records: Records,
  context: Context,
  text: string,
  token: number,
): string {
  if (!LONE_SURROGATE.test(text)) return text;
  const reason = `this text holds half of a surrogate pair, which ${titleOf(context)} cannot`;
  throw records.refuse(
    token,
    reason,
    "repair the text, or convert to JSON or FSONL, which keep it",
  );
}

export function titleOf({ report }: Context): string | undefined {
  return report.formats.to?.title;
}
