import type { Declaration } from "@fsonl/core";
import { findDisagreement, formatDirective, Kind, type Line, TYPE_KEY } from "@fsonl/core/internal";
import type { Shape } from "@fsonl/engine/internal";
import { DEFAULT_TAG, isTagged, type MappedType } from "./mapped-type.js";
import { MARK, Note } from "./note-scanner.js";

// The format of notes is a promise to every file that was written: see docs/notes.md.

/** What a header may need. Version 2 adds flat files, tags, and comments that say where they belong, and version 3 blank lines. */
export type Version = 1 | 2 | 3;

/** Version 3 moves the tag from the header to each directive, so that a piece of a list keeps it. */
const LATEST_VERSION = 3;

const SHAPES = ["list", "documents", "document"] as const;

/** What the note on a line of its own says about the directives after it. */
export interface Header {
  readonly tag: string | null;
  readonly shape: Shape;
  /** Whether each entry sets one value, at a path. */
  readonly isFlat?: boolean;
}

export const DEFAULT_HEADER: Header = { tag: DEFAULT_TAG, shape: "list" };

/** Whether a directive without a note reads differently under this header than under none. */
export function renamesTag({ tag }: Header): boolean {
  return tag !== null && tag !== DEFAULT_HEADER.tag;
}

/** How one entry departs from its type. */
export interface EntryNote {
  /** The record's members, exactly. */
  readonly order?: readonly string[];
  /** Replaces the type's `dates`. */
  readonly dates?: readonly string[];
  readonly numbers?: readonly string[];
  /** By pointer. */
  readonly tags?: ReadonlyMap<string, string>;
}

/** Members are given as JSON text, since keys and tags must keep their spelling. */
function formatNote(members: Record<string, string | false | undefined>): string {
  let text = "";
  for (const key in members) if (members[key]) text += `${text && ","}"${key}":${members[key]}`;
  return text && `${MARK}{${text}}`;
}

export function formatHeader({ tag, shape, isFlat }: Header, version: Version = 1): string {
  return formatNote({
    v: String(Math.max(isFlat ? 2 : 1, version)),
    tag: tag !== DEFAULT_HEADER.tag && String(tag),
    shape: shape !== DEFAULT_HEADER.shape && `"${shape}"`,
    layout: isFlat && '"flat"',
  });
}

export function formatTypeNote(type: MappedType, shape: Shape): string {
  const { declaration, form, tag, is, keys, order, dates, isList } = type;
  const names = declaration.parameters.map(({ name }) => name);
  const isWhole = form === "value" && is === null;
  const renamed = keys.flatMap((key, index) =>
    key === `"${names[index]}"` ? [] : [`"${names[index]}":${key}`],
  );
  const isDeclaredOrder = order
    .filter((name) => name !== TYPE_KEY)
    .every((name, index) => name === names[index]);
  const tagAt = shape === "document" ? -1 : order.indexOf(TYPE_KEY);
  const namesTag = form === "members" && shape !== "document" && tag !== DEFAULT_TAG;
  const usual = namesTag && tag === null ? null : `"${declaration.name}"`;
  return formatNote({
    v: namesTag && String(LATEST_VERSION),
    tag: namesTag && String(tag),
    whole: isWhole && "true",
    is: !isWhole && is !== usual && String(is),
    list: isList && "true",
    keys: renamed.length > 0 && `{${renamed.join(",")}}`,
    tagAt: isDeclaredOrder && tagAt > 0 && String(tagAt),
    order: !isDeclaredOrder && JSON.stringify(order),
    dates: dates.length > 0 && JSON.stringify(dates),
  });
}

export function formatEntryNote({ order, dates, numbers, tags }: EntryNote): string {
  return formatNote({
    order: JSON.stringify(order),
    dates: JSON.stringify(dates),
    numbers: numbers?.length !== 0 && JSON.stringify(numbers),
    tags: tags && JSON.stringify(Object.fromEntries(tags)),
  });
}

/** Whether a note has a version. It throws for one that is not known. */
function hasVersion(note: Note, { tape }: Line): boolean {
  const token = note.token("v", Kind.Number);
  if (token === undefined) return false;
  const version = tape.text(token);
  if (/^[1-9]$/.test(version) && Number(version) <= LATEST_VERSION) return true;
  throw note.fault(
    `these notes have version ${version}, and only versions 1 to ${LATEST_VERSION} are known here`,
    token,
    "a newer release of fsonl wrote this file; upgrade to read it",
  );
}

export function readHeader(line: Line): Header {
  const note = new Note(line);
  if (!hasVersion(note, line)) throw note.fault("a note on a line of its own needs a version, `v`");
  note.allow(["v", "tag", "shape", "layout"]);
  const layout = note.oneOf("layout", ["flat"], "flat");
  const shape = note.oneOf("shape", SHAPES, "list, documents or document") ?? DEFAULT_HEADER.shape;
  return { tag: note.typed("tag", DEFAULT_TAG), shape, isFlat: layout === "flat" };
}

/** Whether the directive on `line` names its own tag, so that no header matters to it. */
export function namesOwnTag(line: Line): boolean {
  return new Note(line).typed("tag", undefined) !== undefined;
}

/** The mapping of the directive on `line`, from its note if it has one, and else from the header. */
export function readType(line: Line, declaration: Declaration, header: Header): MappedType {
  const note = new Note(line);
  hasVersion(note, line);
  note.allow(["v", "tag", "whole", "is", "list", "keys", "tagAt", "order", "dates"]);
  const { shape } = header;
  const tag = note.typed("tag", header.tag);
  const { name, parameters } = declaration;
  const names = parameters.map((parameter) => parameter.name);
  const isWhole = note.value("whole", Kind.Bool) === true;
  const isList = note.value("list", Kind.Bool) === true;
  const hasOneArgument = parameters.length === 1 && parameters[0].kind === "positional";
  if (isWhole && !hasOneArgument) {
    throw note.fault("`whole` needs a type with one positional parameter");
  }
  const usual = note.typed("tag", undefined) === null ? null : `"${name}"`;
  const typed = note.typed("is", usual);
  const is = isWhole ? null : typed;
  const common = { declaration, tag, is, isList, dates: note.pointers("dates") ?? [] };
  if (isWhole || (shape === "document" && hasOneArgument && !isList)) {
    return { ...common, form: "value", keys: [], order: [] };
  }

  const renamed = note.texts("keys", names);
  const keys = names.map((each) => renamed.get(each) ?? `"${each}"`);
  const members = [...names];
  if (is !== null && shape !== "document") {
    members.splice(Number(note.value("tagAt", Kind.Number) ?? 0), 0, TYPE_KEY);
  }
  // Parameters that someone has added since go last.
  const listed = note.strings("order")?.filter((each) => members.includes(each)) ?? [];
  return { ...common, form: "members", keys, order: [...new Set([...listed, ...members])] };
}

export function readEntryNote(line: Line): EntryNote {
  const note = new Note(line).allow(["order", "dates", "numbers", "tags"]);
  return {
    order: note.strings("order"),
    dates: note.pointers("dates"),
    numbers: note.pointers("numbers"),
    tags: new Map(Array.from(note.texts("tags"), ([pointer, tag]) => [pointer, JSON.parse(tag)])),
  };
}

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
  const noteOf = (type: MappedType) => {
    const tag = isTagged(type) ? type.tag : DEFAULT_TAG;
    return formatTypeNote({ ...type, declaration: { ...type.declaration, name: "" }, tag }, "list");
  };
  return !findDisagreement(left.declaration, right.declaration) && noteOf(left) === noteOf(right);
}
