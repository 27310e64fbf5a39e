import { Line, SpanError, Utf8 } from "@fsonl/core/internal";
import { isTagged, type MappedType, type TypeSet } from "./mapped-type.js";
import { DamagedNote, isHeader } from "./note-scanner.js";
import { DEFAULT_HEADER, type Header, readHeader, readType } from "./notes.js";

/** What an entry that is added to the end of a log can rely on. */
export interface LogSchema extends Header, TypeSet {
  /** Every name that the log has used, also for types of another tag and in torn directives. */
  readonly names: ReadonlySet<string>;
}

/** The name of a directive or an entry, if the line gets as far as its bracket. */
export function nameOnLine(text: string): string | undefined {
  return /^\s*(?:@\w+\s+)?(\w+)\s*\(/.exec(text)?.[1];
}

/** Whether an error may come of a crash in the middle of a line. */
export function isTear(error: SpanError): boolean {
  return error.kind === "syntax_error" || error instanceof DamagedNote;
}

/** Reads the directives and headers of a log, which crashes may have torn and `cat` repeated. */
export function readLogSchema(lines: readonly string[]): LogSchema {
  const line = new Line();
  const inForce = new Map<string, MappedType>();
  const names = new Set<string>();
  let [header, first] = [DEFAULT_HEADER, DEFAULT_HEADER];
  for (const [index, text] of lines.entries()) {
    const name = nameOnLine(text);
    if (name !== undefined) names.add(name);
    if (name !== undefined && text.trimStart().startsWith("@")) inForce.delete(name);
    try {
      line.tape.load(Utf8.encode(`${text}\n`));
      line.scan(0);
      const { declaration } = line;
      if (declaration) inForce.set(declaration.name, readType(line, declaration, header));
      else if (isHeader(line)) header = readHeader(line);
      if (index === 0) first = header;
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      if (!isTear(error)) throw error.onLine(undefined);
    }
  }
  const all = [...inForce.values()];
  const { tag } = all.find(isTagged) ?? all.find(({ form }) => form === "members") ?? first;
  const types = all.filter((type) => !isTagged(type) || type.tag === tag);
  return { ...first, tag, types, names };
}
