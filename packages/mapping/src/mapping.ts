import { LineReader, SpanError } from "@fsonl/core/internal";
import type { Shape } from "@fsonl/engine/internal";
import { mergeTypes } from "./infer/merge.js";
import { readLogSchema } from "./notes/log-schema.js";
import { DEFAULT_TAG, isTagged, type MappedType } from "./notes/mapped-type.js";
import { hasNote, isHeader } from "./notes/note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  formatType,
  type Header,
  readHeader,
  readType,
  type Version,
} from "./notes/notes.js";

/** How data corresponds to FSONL: the directives and what their notes say. */
export class Mapping {
  readonly tag: string | null;
  readonly shape: Shape;
  readonly isFlat: boolean;

  /** `hasNotes` is set for a schema that was read with notes, which then decide the tag. */
  constructor(
    { tag, shape, isFlat = false }: Header,
    readonly types: readonly MappedType[],
    readonly hasNotes = false,
  ) {
    [this.tag, this.shape, this.isFlat] = [tag, shape, isFlat];
  }

  /** Reads a schema file. As in all schema text, `@schema` may be left out. */
  static read(text = ""): Mapping {
    if (text === "") return new Mapping(DEFAULT_HEADER, []);
    const reader = new LineReader();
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
    return new Mapping({ ...first, tag }, types, hasNotes);
  }

  /** Whether a crash has cut this directive short. */
  static isTorn(directive: string): boolean {
    return readLogSchema([directive]).types.length === 0;
  }

  /** One mapping for the data of all the shards. Their names are for errors. */
  static merge(shards: readonly { name: string; mapping: Mapping }[]): Mapping {
    if (shards.length === 1) return shards[0].mapping;
    const { tag, types } = mergeTypes(shards);
    const isStream =
      shards.length > 0 && shards.every(({ mapping }) => mapping.shape === "documents");
    return new Mapping({ tag, shape: isStream ? "documents" : "list" }, types);
  }

  /** The directives with their notes: the top of an FSONL file, and all of a schema file. */
  toString(version: Version = 1): string {
    const { shape, isFlat, types } = this;
    const lines = types.map((type) => formatType(type, shape));
    if (shape !== "list" || isFlat) {
      lines.unshift(formatHeader({ tag: DEFAULT_TAG, shape, isFlat }, version));
    }
    return lines.map((line) => `${line}\n`).join("");
  }
}

/** Joins the schemas of shards into one under which every shard converts exactly. */
export function mergeSchemas(schemas: Iterable<string>): string {
  const shards = Array.from(schemas, (text, index) => ({
    name: `schema ${index + 1}`,
    mapping: Mapping.read(text),
  }));
  return Mapping.merge(shards).toString();
}
