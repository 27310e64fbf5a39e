// The kernel, in AssemblyScript: it takes lines that are like those before them, and stops at any other.

import { Byte } from "../../core/src/bytes/byte";
import { Memory } from "../src/wasm/memory";
import { forgetNames, formatOfEntry, formatOfRecord } from "./dispatch";
import { mayPass } from "./filter";
import { writeLine } from "./output";
import { byteAt } from "./scalars";
import { LineFormat, tables } from "./tables";
import { nextObject, resetObjects, scanMembers, scanWhole, setStep } from "./values";

export { takeSure } from "./filter";

let lines = 0;
let out: i32 = Memory.Output;

export function restart(): void {
  forgetNames();
  resetObjects();
}

export function run(start: i32, end: i32): i32 {
  lines = 0;
  out = Memory.Output;
  let at = start;
  while (at < end) {
    const next = takeLine(at);
    if (next === 0) break;
    at = next;
    lines++;
  }
  return at;
}

export function linesTaken(): i32 {
  return lines;
}

export function endOfOutput(): i32 {
  return out;
}

/** Returns the start of the next line, or 0 with nothing counted and nothing written. */
function takeLine(start: i32): i32 {
  const format = tables.readsEntries ? formatOfEntry(start) : formatOfRecord(start);
  if (!format) return 0;
  const object = nextObject();
  const next = scanLine(start, format);
  if (next > 0 && out + (next - start) + format.growth <= Memory.End) {
    if (format.growth > 0 && mayPass(format, object)) out = writeLine(out, format, object);
    return next;
  }
  setStep(-1);
  scanLine(start, format);
  setStep(1);
  return 0;
}

function scanLine(start: i32, format: LineFormat): i32 {
  let at = 0;
  if (tables.readsEntries)
    at = scanMembers(start + format.name.length, format.start, Byte.CloseParen, 0);
  else if (format === tables.whole) at = scanWhole(start, format.start);
  else at = scanMembers(start, format.start, Byte.CloseBrace, 1);
  if (at === 0) return 0;
  if (byteAt(at) === Byte.CarriageReturn) at++;
  return byteAt(at) === Byte.LineFeed ? at + 1 : 0;
}
