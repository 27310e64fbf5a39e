import type { Options } from "../model/options.js";
import type { Shape } from "../model/shape.js";
import { inCodePointOrder } from "../records/compare.js";

/** A document, a member or an item of an outline. The pieces of `TEXT`, around its members, are its text as typed. */
export interface Member extends Record<(typeof TEXT)[number], string> {
  members: Member[];
  /** The white space that leads up to its column. */
  indent: string;
  kind?: "map" | "list";
  key?: string;
  /** What it is sorted by, if not its key. */
  rank?: string;
  parent?: Member;
  isDocument?: boolean;
  hasBrackets?: boolean;
}

const TEXT = [
  "gap", // The white space before it.
  "above", // The comments above it, and the white space after them.
  "name", // Its key, dash or marker.
  "open", // A scalar, or what comes before a collection's first member.
  "close", // What follows the last member.
  "beforeComma",
  "comma",
  "after", // The comments that follow it.
] as const;

/** How a format is converted to itself. */
export interface Outlining {
  /** The documents of a valid text that starts and ends with a line feed. It throws if it cannot tell. */
  outline(text: string, keepsComments: boolean): Member[];
  /** The text, changed where a line break after its end would give some readers another value. */
  closeEnd?(text: string): string;
  /** A value with the members that it has as data, where those differ from the members of its text. */
  resolve?(value: Member): Member;
  /** The value that a document stands for, if it only wraps one. */
  unwrap?(document: Member): Member;
  /** The documents of the output. */
  compose(records: Member[], target: Target): Member[];
}

export interface Target {
  readonly shape: Shape;
  readonly options: Options;
  /** Sorts a value's keys, if that is asked for. */
  order(value: Member): Member;
  notify(notice: string): void;
}

/** Members that all have the same fields are several times as fast to make and copy. */
export function createMember(fields: Partial<Member>): Member {
  const {
    gap = "",
    above = "",
    name = "",
    open = "",
    close = "",
    indent = "",
    members = [],
  } = fields;
  const { kind, key, rank, parent, isDocument, hasBrackets } = fields;
  // biome-ignore format: the text, and then the rest
  return {
    gap, above, name, open, close, beforeComma: "", comma: "", after: "",
    indent, members, kind, key, rank, parent, isDocument, hasBrackets,
  };
}

export function print(member: Member): string {
  const { gap, above, name, open, members, close, beforeComma, comma, after } = member;
  return (
    gap + above + name + open + members.map(print).join("") + close + beforeComma + comma + after
  );
}

export function sortKeys(value: Member): Member {
  if (value.members.length === 0) return value;
  const copy = { ...value, members: value.members.map(sortKeys) };
  if (value.kind !== "map") return copy;
  const sorted = copy.members
    .map((member) => ({ member, rank: inCodePointOrder(member.rank ?? member.key ?? "") }))
    .sort((left, right) => (left.rank < right.rank ? -1 : left.rank > right.rank ? 1 : 0))
    .map(({ member }) => member);
  return withMembers(copy, sorted);
}

const breaksOf = (gap: string) => gap.slice(0, gap.lastIndexOf("\n") + 1);

/** The gap of `place`, for another member. Its own indentation stays with it. */
function gapAt(place: Member, member: Member): string {
  const own = breaksOf(member.gap);
  const breaks = breaksOf(place.gap) || (own && member.above && "\n");
  return breaks ? breaks + (own ? member.gap.slice(own.length) : place.indent) : place.gap;
}

/** A collection with other members, or in another order. Only commas and the first gap stay in their places. */
export function withMembers(value: Member, chosen: Member[]): Member {
  const [first] = value.members;
  let endsLine = false;
  const afterLine = (text: string, indent: string) =>
    endsLine && !text.startsWith("\n") ? `\n${indent}${text.trimStart()}` : text;
  const members = chosen.map((member, index) => {
    const place = index === 0 ? first : member === first ? chosen[0] : member;
    const gap = afterLine(place === member ? member.gap : gapAt(place, member), member.indent);
    if (!value.hasBrackets) return gap === member.gap ? member : { ...member, gap };
    endsLine = /#|\/\//.test(member.after);
    const isLast = index === chosen.length - 1;
    return { ...member, gap, comma: isLast ? value.members[value.members.length - 1].comma : "," };
  });
  return { ...value, members, close: afterLine(value.close, value.indent) };
}

/** Replaces the indentation `from` with `to`, on all the lines of a member. */
export function reindent(member: Member, from: string, to: string): Member {
  const start = new RegExp(`\\n(?!\\n)[ \\t]{0,${from.length}}`, "g");
  const move = (each: Member): Member => {
    const copy = { ...each, members: each.members.map(move) };
    for (const piece of TEXT) copy[piece] = each[piece].replace(start, `\n${to}`);
    // Between triple quotes, indentation is text.
    if (/^\s*(?:"""|''')/.test(each.open)) copy.open = each.open;
    copy.indent = to + each.indent.slice(from.length);
    return copy;
  };
  return from === to ? member : move(member);
}

/** The list that has all the records as its items, with only those. */
export function commonList(records: Member[]): Member | undefined {
  const { parent } = records[0];
  const isCommon = parent?.kind === "list" && records.every((each) => each.parent === parent);
  return isCommon && new Set(records).size === records.length
    ? withMembers(parent, records)
    : undefined;
}

/** A record that leaves its list. The first and last of a file take the comments around the list along. */
export function leaveList(record: Member, comment: RegExp): Member {
  const { parent, indent } = record;
  if (!parent?.isDocument || parent.kind !== "list") return record;
  const lines = (end: number, text: string) =>
    (parent.members.at(end) === record && text.match(new RegExp(comment, "g"))) || [];
  const head = lines(0, parent.above + parent.name + parent.open);
  const foot = lines(-1, parent.close + parent.after);
  return {
    ...record,
    above: head.map((line) => `${line}\n${indent}`).join("") + record.above,
    after: record.after + foot.map((line) => `\n${indent}${line}`).join(""),
  };
}

/** A value without its key, at the start of a line with `indent`. */
export function detach(value: Member, indent: string): Member {
  const moved = reindent(value, value.indent, indent);
  const { open, beforeComma, after } = moved;
  const gap = `\n${indent}`;
  const ending = { beforeComma: "", comma: "", after: beforeComma + after };
  return { ...moved, gap, name: "", open: open.trimStart(), ...ending };
}

/** Records as a list in brackets. `lastComma` follows the last. */
export function bracketedList(records: Member[], comment: RegExp, lastComma: string): Member {
  const common = commonList(records);
  if (common) return common;
  const members = records.map((record, index) => ({
    ...detach(leaveList(record, comment), "  "),
    comma: index < records.length - 1 ? "," : lastComma,
  }));
  return createMember({ kind: "list", open: "[", members, close: "\n]" });
}
