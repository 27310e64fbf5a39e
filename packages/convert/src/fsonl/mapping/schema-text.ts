import { Fault, formatDirective, LineReader, Scope } from "@fsonl/core/internal";
import type { Shape } from "../../model/shape.js";
import { isTagged, type MappedType, type Mapping } from "./mapping.js";
import { isHeader } from "./note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  formatTypeNote,
  type Header,
  readHeader,
  readType,
  renamesTag,
  type Version,
} from "./notes.js";

const LINES = new WeakMap<MappedType, string>();

/** A directive with its note, which says all that there is to say of a type. */
export function formatType(type: MappedType, shape: Shape): string {
  const line =
    LINES.get(type) ??
    `${formatDirective(type.declaration)} ${formatTypeNote(type, shape)}`.trimEnd();
  LINES.set(type, line);
  return line;
}

/** The directives with their notes: the top of an FSONL file, and all of a schema file. */
export function writeMapping(mapping: Mapping, version: Version = 1): string {
  const lines = mapping.types.map((type) => formatType(type, mapping.shape));
  const header = formatHeader(mapping, version);
  const isNoted =
    mapping.needsNotes ||
    lines.some((line) => !line.endsWith(")")) ||
    header !== formatHeader(DEFAULT_HEADER);
  // A file without notes may be joined to this one, and must not inherit its tag.
  const closing = renamesTag(mapping) ? [formatHeader(DEFAULT_HEADER, version)] : [];
  return [...(isNoted ? [header] : []), ...lines, ...closing].map((line) => `${line}\n`).join("");
}

/** Reads a schema file. As in all schema text, `@schema` may be left out. */
export function readMapping(text: string): Mapping {
  if (text === "") return { ...DEFAULT_HEADER, types: [], needsNotes: false };
  const reader = new LineReader(new Scope());
  const { line } = reader;
  const types: MappedType[] = [];
  let [header, needsNotes] = [DEFAULT_HEADER, false];
  /** The header of the first directive, and of the first whose records have a tag. */
  let first: Header | undefined;
  let tagged: Header | undefined;
  // A whole FSONL file serves as a schema too, and then a line without `@schema` is an entry.
  const isBare = !/^\ufeff?[ \t]*@schema\b/m.test(text);
  reader.readAll(text, () => {
    reader.advance(isBare);
    if (line.declaration) {
      const type = readType(line, line.declaration, header.shape);
      types.push(type);
      first ??= header;
      if (isTagged(type)) tagged ??= header;
      if (isTagged(type) && header.tag !== tagged?.tag) {
        const reason = `this type has the tag ${header.tag}, but an earlier one has ${tagged?.tag}`;
        const hint = "a schema has one tag; make one for all the data with `fsonl schema infer`";
        throw new Fault("schema_error", reason, line.typeSpan(), hint);
      }
    } else if (isHeader(line)) {
      [header, needsNotes] = [readHeader(line), true];
      if (types.length === 0 && renamesTag(header)) first = header;
    }
  });
  return { ...(tagged ?? first ?? header), types, needsNotes };
}
