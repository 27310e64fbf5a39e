// Finds the form of a line, by its tag or by the name of its entry.

import { Memory } from "../src/wasm/memory";
import { Byte, byteAt, hasText } from "./scalars";
import { scanString } from "./strings";
import { LineFormat, program } from "./tables";
import { scanAnyMember, skipSpaces } from "./values";

/** 2^32 divided by the golden ratio, which spreads neighbouring inputs. */
const MULTIPLIER: u32 = 0x9e3779b1;
const WORD = 4;

export function forgetNames(): void {
  memory.fill(Memory.Names, 0, Memory.Tables - Memory.Names);
}

export function formOfRecord(start: i32): LineFormat | null {
  if (byteAt(start) !== Byte.OpenBrace) return program.whole;
  const tag = program.tag;
  if (!tag) return program.untagged;
  let at = start + 1;
  for (; !hasText(at, tag); at = skipSpaces(at + 1)) {
    at = scanAnyMember(at, 1);
    if (at === 0) return null;
    if (byteAt(at) !== Byte.Comma) return program.untagged;
  }
  at = skipSpaces(at + tag.length);
  if (byteAt(at) !== Byte.Quote) return program.untagged;
  const end = scanString(at);
  return end === 0 ? null : formNamed(at, end);
}

export function formOfEntry(start: i32): LineFormat | null {
  let end = start;
  while (byteAt(end) > Byte.OpenParen) end++;
  return byteAt(end) === Byte.OpenParen ? formNamed(start, end) : null;
}

/** The form that was last found for a name's hash is tried first. */
function formNamed(start: i32, end: i32): LineFormat | null {
  let hash: u32 = 0;
  let at = start;
  for (; at + WORD <= end; at += WORD) hash = (hash ^ load<u32>(at)) * MULTIPLIER;
  hash = (hash ^ (load<u32>(at) & ((1 << (8 * (end - at))) - 1))) * MULTIPLIER;
  const slot = Memory.Names + (((hash >> 16) * WORD) % u32(Memory.Tables - Memory.Names));
  let form = load<LineFormat | null>(slot);
  if (form && isNamed(form, start, end)) return form;
  form = program.named;
  while (form && !isNamed(form, start, end)) form = form.next;
  store<LineFormat | null>(slot, form);
  return form;
}

function isNamed(form: LineFormat, start: i32, end: i32): bool {
  return form.name.length === end - start && hasText(start, form.name);
}
