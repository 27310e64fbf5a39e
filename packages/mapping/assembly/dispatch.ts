// Finds the format of a line, by its tag or by the name of its entry.

import { Byte } from "../../core/src/bytes/byte";
import { Memory } from "../src/wasm/memory";
import { byteAt, hasText } from "./scalars";
import { scanString } from "./strings";
import { LineFormat, tables } from "./tables";
import { scanAnyMember, skipSpaces } from "./values";

/** 2^32 divided by the golden ratio, which spreads neighbouring inputs. */
const MULTIPLIER: u32 = 0x9e3779b1;
const WORD = 4;

export function forgetNames(): void {
  memory.fill(Memory.Names, 0, Memory.Tables - Memory.Names);
}

export function formatOfRecord(start: i32): LineFormat | null {
  if (byteAt(start) !== Byte.OpenBrace) return tables.whole;
  const tag = tables.tag;
  if (!tag) return tables.untagged;
  let at = start + 1;
  for (; !hasText(at, tag); at = skipSpaces(at + 1)) {
    at = scanAnyMember(at, 1);
    if (at === 0) return null;
    if (byteAt(at) !== Byte.Comma) return tables.untagged;
  }
  at = skipSpaces(at + tag.length);
  if (byteAt(at) !== Byte.Quote) return tables.untagged;
  const end = scanString(at);
  return end === 0 ? null : formatNamed(at, end);
}

export function formatOfEntry(start: i32): LineFormat | null {
  let end = start;
  while (byteAt(end) > Byte.OpenParen) end++;
  return byteAt(end) === Byte.OpenParen ? formatNamed(start, end) : null;
}

/** The format that was last found for a name's hash is tried first. */
function formatNamed(start: i32, end: i32): LineFormat | null {
  let hash: u32 = 0;
  let at = start;
  for (; at + WORD <= end; at += WORD) hash = (hash ^ load<u32>(at)) * MULTIPLIER;
  hash = (hash ^ (load<u32>(at) & ((1 << (8 * (end - at))) - 1))) * MULTIPLIER;
  const slot = Memory.Names + (((hash >> 16) * WORD) % u32(Memory.Tables - Memory.Names));
  let format = load<LineFormat | null>(slot);
  if (format && isNamed(format, start, end)) return format;
  format = tables.named;
  while (format && !isNamed(format, start, end)) format = format.next;
  store<LineFormat | null>(slot, format);
  return format;
}

function isNamed(format: LineFormat, start: i32, end: i32): bool {
  return format.name.length === end - start && hasText(start, format.name);
}
