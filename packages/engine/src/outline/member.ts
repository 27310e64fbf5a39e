import { sortByText } from "../records/compare.js";

const TEXT = ["gap", "above", "name", "open", "close", "beforeComma", "comma", "after"] as const;

/** A document, a member or an item of an outline. The pieces of `TEXT`, around its members, are its text as typed. */
export class Member {
  /** The white space before it. */
  gap = "";
  /** The comments above it, and the white space after them. */
  above = "";
  /** Its key, dash or marker. */
  name = "";
  /** A scalar, or what comes before a collection's first member. */
  open = "";
  members: Member[] = [];
  /** What follows the last member. */
  close = "";
  beforeComma = "";
  comma = "";
  /** The comments that follow it. */
  after = "";
  /** The white space that leads up to its column. */
  indent = "";
  kind?: "map" | "list" = undefined;
  key?: string = undefined;
  /** What it is sorted by, if not its key. */
  rank?: string = undefined;
  parent?: Member = undefined;
  isDocument = false;
  hasBrackets = false;

  constructor(fields: Partial<Member>) {
    Object.assign(this, fields);
  }

  /** The list that has all the records as its items, with only those. */
  static commonList(records: Member[]): Member | undefined {
    const { parent } = records[0];
    const isCommon = parent?.kind === "list" && records.every((each) => each.parent === parent);
    const hasRepeats = new Set(records).size < records.length;
    return isCommon && !hasRepeats ? parent.withMembers(records) : undefined;
  }

  /** Records as a list in brackets. `lastComma` follows the last. */
  static bracketedList(records: Member[], comment: RegExp, lastComma: string): Member {
    const common = Member.commonList(records);
    if (common) return common;
    const members = records.map((record) => record.leaveList(comment).detach("  "));
    for (const member of members) member.comma = member === members.at(-1) ? lastComma : ",";
    return new Member({ kind: "list", open: "[", members, close: "\n]" });
  }

  /** A copy, with the fields that a format has added. */
  with(changes: Partial<Member> | Partial<this>): this {
    return Object.assign(new Member(this) as this, changes);
  }

  print(): string {
    const { gap, above, name, open, close, beforeComma, comma, after } = this;
    const inside = this.members.map((member) => member.print()).join("");
    return gap + above + name + open + inside + close + beforeComma + comma + after;
  }

  sortKeys(): Member {
    if (this.members.length === 0) return this;
    const copy = this.with({ members: this.members.map((member) => member.sortKeys()) });
    if (this.kind !== "map") return copy;
    return copy.withMembers(sortByText(copy.members, ({ rank, key }) => rank ?? key ?? ""));
  }

  /** A collection with other members, or in another order. Only commas and the first gap stay in their places. */
  withMembers(chosen: Member[]): Member {
    const [first] = this.members;
    let endsLine = false;
    const afterLine = (text: string, indent: string) =>
      endsLine && !text.startsWith("\n") ? `\n${indent}${text.trimStart()}` : text;
    const members = chosen.map((member, index) => {
      const place = index === 0 ? first : member === first ? chosen[0] : member;
      const gap = afterLine(place === member ? member.gap : gapAt(place, member), member.indent);
      if (!this.hasBrackets) return gap === member.gap ? member : member.with({ gap });
      endsLine = /#|\/\//.test(member.after);
      const comma = index < chosen.length - 1 ? "," : this.members[this.members.length - 1].comma;
      return member.with({ gap, comma });
    });
    return this.with({ members, close: afterLine(this.close, this.indent) });
  }

  /** Replaces the indentation `from` with `to`, on all its lines. */
  reindent(from: string, to: string): Member {
    const start = new RegExp(`\\n(?!\\n)[ \\t]{0,${from.length}}`, "g");
    const move = (each: Member): Member => {
      const copy = each.with({ members: each.members.map(move) });
      for (const piece of TEXT) copy[piece] = each[piece].replace(start, `\n${to}`);
      // Between triple quotes, indentation is text.
      if (/^\s*(?:"""|''')/.test(each.open)) copy.open = each.open;
      copy.indent = to + each.indent.slice(from.length);
      return copy;
    };
    return from === to ? this : move(this);
  }

  /** A record that leaves its list. The first and last of a file take the comments around the list along. */
  leaveList(comment: RegExp): Member {
    const { parent, indent } = this;
    if (!parent?.isDocument || parent.kind !== "list") return this;
    const lines = (end: number, text: string) =>
      (parent.members.at(end) === this && text.match(new RegExp(comment, "g"))) || [];
    const head = lines(0, parent.above + parent.name + parent.open);
    const foot = lines(-1, parent.close + parent.after);
    return this.with({
      above: head.map((line) => `${line}\n${indent}`).join("") + this.above,
      after: this.after + foot.map((line) => `\n${indent}${line}`).join(""),
    });
  }

  /** A value without its key, at the start of a line with `indent`. */
  detach(indent: string): Member {
    const moved = this.reindent(this.indent, indent);
    const ending = { beforeComma: "", comma: "", after: moved.beforeComma + moved.after };
    return moved.with({ gap: `\n${indent}`, name: "", open: moved.open.trimStart(), ...ending });
  }
}

const breaksOf = (gap: string) => gap.slice(0, gap.lastIndexOf("\n") + 1);

/** The gap of `place`, for another member. Its own indentation stays with it. */
function gapAt(place: Member, member: Member): string {
  const own = breaksOf(member.gap);
  const breaks = breaksOf(place.gap) || (own && member.above && "\n");
  return breaks ? breaks + (own ? member.gap.slice(own.length) : place.indent) : place.gap;
}
