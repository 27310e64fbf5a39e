import {
  findDisagreement,
  formatDirective,
  LineReader,
  Scope,
  SpanError,
} from "@fsonl/core/internal";
import type { Shape } from "@fsonl/engine/internal";
import { DEFAULT_TAG, isTagged, type MappedType, type Mapping } from "./mapping.js";
import { hasNote, isHeader } from "./note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  formatTypeNote,
  readHeader,
  readType,
  type Version,
} from "./notes.js";

const EMPTY: Mapping = { ...DEFAULT_HEADER, types: [] };

/** Small files share their types, and each file asks for the text several times. */
const TEXTS = new WeakMap<MappedType, { [shape in Shape]?: string }>();

/** A directive with its note, which says all that there is to say of a type. */
export function formatType(type: MappedType, shape: Shape): string {
  const texts = TEXTS.get(type) ?? {};
  TEXTS.set(type, texts);
  texts[shape] ??= `${formatDirective(type.declaration)} ${formatTypeNote(type, shape)}`.trimEnd();
  return texts[shape];
}

/** Whether two types give the same record for every entry, whatever their names. */
export function isSameType(left: MappedType, right: MappedType): boolean {
  // The tag means nothing to records that lack it.
  const noteOf = (type: MappedType) =>
    formatTypeNote(
      {
        ...type,
        declaration: { ...type.declaration, name: "" },
        tag: isTagged(type) ? type.tag : DEFAULT_TAG,
      },
      "list",
    );
  return !findDisagreement(left.declaration, right.declaration) && noteOf(left) === noteOf(right);
}

/** The directives with their notes: the top of an FSONL file, and all of a schema file. */
export function writeMapping({ shape, isFlat, types }: Mapping, version: Version = 1): string {
  const lines = types.map((type) => formatType(type, shape));
  if (shape !== "list" || isFlat) {
    lines.unshift(formatHeader({ tag: DEFAULT_TAG, shape, isFlat }, version));
  }
  return lines.map((line) => `${line}\n`).join("");
}

/** Reads a schema file. As in all schema text, `@schema` may be left out. */
export function readMapping(text: string): Mapping {
  if (text === "") return EMPTY;
  const reader = new LineReader(new Scope());
  const { line } = reader;
  const types: MappedType[] = [];
  let [header, first, hasNotes] = [DEFAULT_HEADER, DEFAULT_HEADER, false];
  let tagged: MappedType | undefined;
  // A whole FSONL file serves as a schema too, and then a line without `@schema` is an entry.
  const isBare = !/^\ufeff?[ \t]*@schema\b/m.test(text);
  reader.readAll(text, () => {
    reader.advance(isBare);
    if (line.declaration) {
      const type = readType(line, line.declaration, header);
      types.push(type);
      hasNotes ||= hasNote(line);
      if (isTagged(type)) tagged ??= type;
      if (isTagged(type) && type.tag !== tagged?.tag) {
        const reason = `this type has the tag ${type.tag}, but an earlier one has ${tagged?.tag}`;
        const hint = "a schema has one tag; make one for all the data with `fsonl schema infer`";
        throw new SpanError("schema_error", reason, line.typeSpan(), hint);
      }
    } else if (isHeader(line)) {
      header = readHeader(line);
      if (!hasNotes && types.length === 0) first = header;
      hasNotes = true;
    }
  });
  const { tag } = tagged ?? types.find(({ form }) => form === "members") ?? first;
  return { ...first, tag, types, hasNotes };
}
