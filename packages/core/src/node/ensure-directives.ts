import { Signature } from "../binder/signature.js";
import { Byte } from "../bytes/byte.js";
import { type Span, SpanError } from "../bytes/span-error.js";
import { findDisagreement } from "../declarations/compare.js";
import type { Declaration } from "../declarations/declaration.js";
import { SchemaError } from "../errors.js";
import { Line } from "../parser/line.js";
import { Schema } from "../schema/schema.js";
import { withLock } from "./lock.js";
import type { LogFile } from "./log-file.js";
import { LogState } from "./log-state.js";

/** A repair takes four steps. More are needed only if the log is emptied again meanwhile. */
const MAX_STEPS = 20;

/**
 * Reads the whole log, and makes sure that each given type has its directive above its entries.
 * A log larger than `maxRepairSize` is only appended to. If appending is unsafe, the result has an `error`.
 */
export function ensureDirectives(log: LogFile, given: Schema, maxRepairSize: number): LogState {
  let state = new LogState(log, given);
  state.catchUp();
  if (state.isReady()) return state;
  // Processes that start together, or meet the same truncation, must not each add the directives.
  withLock(log.path, () => {
    // What looked like damage may have been another writer, halfway through its repair.
    if (state.error || state.endsInOpenLine) state = new LogState(log, given);
    for (let step = 0; step < MAX_STEPS; step++) {
      state.catchUp();
      if (state.isReady()) return;
      if (!state.error && state.isIntact()) {
        log.append(state.missingDirectives);
        if (!log.isRegular) return;
        continue;
      }
      const isRepairing =
        state.error instanceof SchemaError && repairDirectives(log, given, maxRepairSize);
      if (!isRepairing && state.isIntact()) return;
      state = new LogState(log, given);
    }
  });
  return state;
}

/** The line of each type's directive, and what it declares. */
type Directives = Map<string, Span & Declaration>;

/**
 * If a log is emptied between a writer's check and its append, the entries have no directive above
 * them. Each call takes one step of the repair: it appends the missing directives or, once they are
 * there, moves them up. No step shortens the file, so other writers lose nothing, and after a crash
 * between the steps the next writer finishes the job.
 *
 * Returns false if there is nothing to repair, or if the log was edited by something other than a `Writer`.
 */
function repairDirectives(log: LogFile, given: Schema, maxSize: number): boolean {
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
  const late = [...directives.values()].filter(({ name }) => undeclared.has(name));
  const moved = moveUp(bytes, late, Math.min(...undeclared.values()));
  log.replaceStart(bytes.subarray(0, moved.length), moved);
  return true;
}

/** The directives by type. Undefined if they conflict, or if a comment shows that a person edited the file. */
function findDirectives(bytes: Uint8Array, given: Schema): Directives | undefined {
  const directives: Directives = new Map();
  for (const { declaration, start, comment, end, next } of linesOf(bytes)) {
    if (comment < end) return undefined;
    if (!declaration) continue;
    const other = given.get(declaration.name);
    if (directives.has(declaration.name)) return undefined;
    if (other && findDisagreement(declaration, other)) return undefined;
    directives.set(declaration.name, { ...declaration, start, end: next });
  }
  return directives;
}

/** The offset of each type's first entry with no directive above it. Undefined if such an entry does not bind. */
function findUndeclared(bytes: Uint8Array, directives: Directives, given: Schema) {
  const undeclared = new Map<string, number>();
  for (const line of linesOf(bytes)) {
    if (!line.isEntry) continue;
    const type = line.typeName();
    const directive = directives.get(type);
    const declaration = directive ?? given.get(type);
    if (!declaration || (directive && directive.start < line.start)) continue;
    const [error] = Signature.of(declaration).findErrors(line.toRawEntry(), "preserve");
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

/** The lines that parse. Those that a crash cut short are skipped. */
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
