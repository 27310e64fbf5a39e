// Each function checks what is at `start` against the tables, and returns its end, or 0 if in doubt.

import { Byte } from "../../core/src/bytes/byte";
import { Kind } from "../../core/src/json/token";
import { byteAt, hasText, scanNumber } from "./scalars";
import { scanString } from "./strings";
import { Key, tables, ValueRule } from "./tables";

/** Keywords as little-endian words. */
const enum Keyword {
  True = 0x65757274,
  /** The letters after the `f`. */
  Alse = 0x65736c61,
  Null = 0x6c6c756e,
}

/** Well below the limit of the language, about which the general code decides. */
const MAX_DEPTH = 100;

/** What is added to the counts. Going through a line again with -1 takes its counts back. */
let step = 1;
/** These only go up while one copy of the tables is in use. */
let objects = 0;
let spaces = 0;

export function setStep(value: i32): void {
  step = value;
}

export function resetObjects(): void {
  objects = 0;
}

/** The number that the next object will get. */
export function nextObject(): i32 {
  return objects + 1;
}

export function skipSpaces(start: i32): i32 {
  let at = start;
  for (; byteAt(at) === Byte.Space; at++) spaces++;
  return at;
}

export function scanValue(start: i32, rule: ValueRule, depth: i32): i32 {
  const byte = byteAt(start);
  const kinds = rule.kinds;
  if (byte === Byte.Quote) {
    rule.strings += step;
    return kinds & Kind.String ? scanString(start) : 0;
  }
  if (byte < Byte.Colon) {
    rule.numbers += step;
    return kinds & Kind.Number ? scanNumber(start) : 0;
  }
  if (byte === Byte.OpenBracket) {
    const items = rule.items;
    rule.arrays += step;
    return items && depth < MAX_DEPTH ? scanItems(start, items, depth + 1) : 0;
  }
  if (byte === Byte.OpenBrace) {
    if (!(kinds & Kind.Object) || depth === MAX_DEPTH) return 0;
    const first = rule.start;
    rule.objects += step;
    return first
      ? scanMembers(start, first, Byte.CloseBrace, depth + 1)
      : scanAnyMembers(start, depth + 1);
  }
  const word = load<i32>(start);
  if (word === Keyword.Null) {
    rule.nulls += step;
    return kinds & Kind.Null ? start + 4 : 0;
  }
  if (!(kinds & Kind.Bool)) return 0;
  rule.bools += step;
  if (word === Keyword.True) return start + 4;
  return byte === Byte.LowerF && load<i32>(start + 1) === Keyword.Alse ? start + 5 : 0;
}

function scanItems(start: i32, items: ValueRule, depth: i32): i32 {
  let at = start + 1;
  if (byteAt(at) === Byte.CloseBracket) return at + 1;
  while (true) {
    at = scanValue(at, items, depth);
    if (at === 0) return 0;
    if (byteAt(at) !== Byte.Comma) return byteAt(at) === Byte.CloseBracket ? at + 1 : 0;
    at = skipSpaces(at + 1);
  }
}

/** An object's members or an entry's arguments, after the bracket at `start`. */
export function scanMembers(start: i32, first: Key, closer: i32, depth: i32): i32 {
  const object = ++objects;
  if (first.count === 0) first.first = start;
  first.count += step;
  let key = first;
  let at = start + 1;
  if (byteAt(at) === closer) return key.mayEnd ? at + 1 : 0;
  while (true) {
    let edge = key.edge;
    while (edge && !hasText(at, edge.key.label)) edge = edge.alternative;
    if (!edge) return 0;
    key = edge.key;
    if (key.object === object) return 0;
    if (edge.count === 0) edge.first = at;
    edge.count += step;
    at += key.label.length;
    at = scanMember(closer === Byte.CloseBrace ? skipSpaces(at) : at, key, object, depth);
    if (at === 0) return 0;
    if (byteAt(at) !== Byte.Comma) return byteAt(at) === closer && key.mayEnd ? at + 1 : 0;
    at = skipSpaces(at + 1);
  }
}

export function scanWhole(start: i32, key: Key): i32 {
  return scanMember(start, key, ++objects, 0);
}

/** A value, whose place in the line its key remembers. */
function scanMember(start: i32, key: Key, object: i32, depth: i32): i32 {
  const spacesBefore = spaces;
  const end = scanValue(start, key.rule, depth);
  key.object = object;
  key.from = start;
  key.to = end;
  key.hasSpaces = spaces !== spacesBefore;
  return end;
}

function scanAnyMembers(start: i32, depth: i32): i32 {
  let at = start + 1;
  if (byteAt(at) === Byte.CloseBrace) return at + 1;
  while (true) {
    at = scanAnyMember(at, depth);
    if (at === 0) return 0;
    if (byteAt(at) !== Byte.Comma) return byteAt(at) === Byte.CloseBrace ? at + 1 : 0;
    at = skipSpaces(at + 1);
  }
}

export function scanAnyMember(start: i32, depth: i32): i32 {
  const at = byteAt(start) === Byte.Quote ? scanString(start) : 0;
  if (at === 0 || byteAt(at) !== Byte.Colon) return 0;
  return scanValue(skipSpaces(at + 1), tables.anything, depth);
}
