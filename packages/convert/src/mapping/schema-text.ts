import { formatDirective, LineReader, Scope } from "@fsonl/core/internal";
import type { MappedType, Mapping } from "./mapping.js";
import { hasNote } from "./note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  formatTypeNote,
  type Header,
  readHeader,
  readType,
} from "./notes.js";

/** The directives with their notes: the top of an FSONL file, and all of a schema file. */
export function writeMapping(mapping: Mapping): string {
  const notes = mapping.types.map((type) => formatTypeNote(type, mapping.shape));
  const lines = mapping.types.map(({ declaration }, index) =>
    `${formatDirective(declaration)} ${notes[index]}`.trimEnd(),
  );
  const header = formatHeader(mapping);
  const isNoted =
    mapping.needsNotes || notes.some(Boolean) || header !== formatHeader(DEFAULT_HEADER);
  return [...(isNoted ? [header] : []), ...lines].map((line) => `${line}\n`).join("");
}

/** Reads a schema file. As in all schema text, `@schema` may be left out. */
export function readMapping(text: string): Mapping {
  const reader = new LineReader(new Scope());
  const { line } = reader;
  const types: MappedType[] = [];
  let header: Header | undefined;
  // A whole FSONL file serves as a schema too, and then a line without `@schema` is an entry.
  const isBare = !/^\ufeff?[ \t]*@schema\b/m.test(text);
  reader.readAll(text, () => {
    reader.advance(isBare);
    if (line.declaration) {
      types.push(readType(line, line.declaration, (header ?? DEFAULT_HEADER).shape));
    } else if (!line.isEntry && hasNote(line)) header = readHeader(line);
  });
  return { ...(header ?? DEFAULT_HEADER), types, needsNotes: header !== undefined };
}
