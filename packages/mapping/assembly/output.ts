// Each function writes at `out`, and returns the end of what it wrote.

import { Byte } from "../../core/src/bytes/byte";
import { byteAt, VECTOR } from "./scalars";
import { scanString } from "./strings";
import { bytesOf, LineFormat, TextRef } from "./tables";

/** The line for the keys that were met in `object`. */
export function writeLine(out: i32, format: LineFormat, object: i32): i32 {
  let at = writeText(out, format.opening);
  const first = at;
  let field = format.field;
  while (field) {
    const key = field.key;
    if (!key || key.object === object) {
      if (at > first) at = writeText(at, format.separator);
      at = writeText(at, field.label);
      if (key) at = key.hasSpaces ? compact(at, key.from, key.to) : copy(at, key.from, key.to);
    }
    field = field.next;
  }
  return writeText(at, format.closing);
}

function writeText(out: i32, text: TextRef): i32 {
  return copy(out, bytesOf(text), bytesOf(text) + text.length);
}

/** It goes by whole vectors, and so writes past its end. */
function copy(out: i32, start: i32, end: i32): i32 {
  let done = 0;
  do {
    v128.store(out + done, v128.load(start + done));
    done += VECTOR;
  } while (start + done < end);
  return out + end - start;
}

/** Copies a value that has been checked, without the spaces between its tokens. */
function compact(out: i32, start: i32, end: i32): i32 {
  let written = out;
  for (let at = start; at < end; ) {
    const byte = byteAt(at++);
    if (byte === Byte.Quote) {
      const from = at - 1;
      at = scanString(from);
      written = copy(written, from, at);
    } else if (byte !== Byte.Space) store<u8>(written++, byte);
  }
  return written;
}
