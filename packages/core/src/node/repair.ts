import { findEntryErrors } from "../binder/binder.js";
import { signatureOf } from "../binder/signature.js";
import { Byte } from "../bytes/ascii.js";
import { type Span, SpanError } from "../bytes/span-error.js";
import { findDisagreement } from "../declarations/compare.js";
import type { Declaration } from "../declarations/declaration.js";
import { Line } from "../parser/line.js";
import { Schema } from "../schema/schema.js";
import type { LogFile } from "./log-file.js";

interface DirectiveLine extends Span {
  readonly declaration: Declaration;
}

/**
 * No system call appends only if a file is still whole, so a truncation can leave entries stranded,
 * with no directive above them. This takes one step to mend that: it appends their directives, or,
 * once those are there, moves them up. No step shortens the file, so other writers lose nothing,
 * and after a crash between the two the next writer goes on.
 *
 * False if there is no such step, or the log is not as writers would have left it.
 */
export function repairDirectives(log: LogFile, given: Schema, maxSize: number): boolean {
  const size = log.size();
  if (size > maxSize) return false;
  const all = log.read(0, size);
  const bytes = all.subarray(0, all.lastIndexOf(Byte.LineFeed) + 1);
  const directives = findDirectives(bytes, given);
  if (!directives) return false;
  const undeclared = findUndeclared(bytes, directives, given);
  if (!undeclared?.size) return false;
  const missing = [...given].filter(({ name }) => undeclared.has(name) && !directives.has(name));
  if (missing.length > 0) {
    log.append(Schema.of(missing).toString());
    return true;
  }
  const late = [...directives.values()].filter(({ declaration }) =>
    undeclared.has(declaration.name),
  );
  const moved = moveUp(bytes, late, Math.min(...undeclared.values()));
  log.replaceStart(bytes.subarray(0, moved.length), moved);
  return true;
}

/** By type. Nothing if they conflict, or a comment shows that the file is not only writers' work. */
function findDirectives(bytes: Uint8Array, given: Schema): Map<string, DirectiveLine> | undefined {
  const directives = new Map<string, DirectiveLine>();
  for (const { declaration, start, comment, end, next } of linesOf(bytes)) {
    if (comment < end) return undefined;
    if (!declaration) continue;
    const other = given.get(declaration.name);
    if (directives.has(declaration.name)) return undefined;
    if (other && findDisagreement(declaration, other)) return undefined;
    directives.set(declaration.name, { declaration, start, end: next });
  }
  return directives;
}

/** Where each type's first stranded entry starts. Nothing if one does not fit its declaration. */
function findUndeclared(
  bytes: Uint8Array,
  directives: Map<string, DirectiveLine>,
  given: Schema,
): Map<string, number> | undefined {
  const undeclared = new Map<string, number>();
  for (const line of linesOf(bytes)) {
    if (!line.isEntry) continue;
    const type = line.typeName();
    const directive = directives.get(type);
    const declaration = directive?.declaration ?? given.get(type);
    if (!declaration || (directive && directive.start < line.start)) continue;
    const [error] = findEntryErrors(line.toRawEntry(), signatureOf(declaration), "preserve");
    if (error) return undefined;
    if (!undeclared.has(type)) undeclared.set(type, line.start);
  }
  return undeclared;
}

/** The text up to the end of the last span, with the spans moved to `target`. */
function moveUp(bytes: Uint8Array, spans: Span[], target: number): Uint8Array {
  return Buffer.concat([
    bytes.subarray(0, target),
    ...spans.map(({ start, end }) => bytes.subarray(start, end)),
    ...spans.map(({ start }, index) => bytes.subarray(spans[index - 1]?.end ?? target, start)),
  ]);
}

/** Passes over torn lines. */
function* linesOf(bytes: Uint8Array): Generator<Line> {
  const line = new Line();
  line.tape.load(bytes);
  while (line.next < bytes.length) {
    try {
      line.scan(line.next);
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      line.skip();
      continue;
    }
    yield line;
  }
}
