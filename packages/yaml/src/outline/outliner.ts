import { Member, Outliner } from "@fsonl/engine/internal";

export interface Anchor {
  readonly name: string;
  readonly value: YamlMember;
  /** The document that it is in. */
  readonly scope: object;
}

export interface YamlMember extends Member {
  members: YamlMember[];
  anchor?: Anchor;
  alias?: Anchor;
  isMerge?: boolean;
  /** Whether it is a block scalar with `+`, to which blank lines below it would belong. */
  keepsBlanks?: boolean;
  /** Whether it is written in the place of an alias. */
  isCopy?: boolean;
}

const sticky = (source: string) => new RegExp(source, "y");

const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'`;
const ALIAS = /\*([^\s,[\]{}]+)/y;
const PROPERTIES = String.raw`(?:[&!]\S*[ \t]+)*`;
/** A plain scalar of the characters `each`, and of the white space between them. */
const plain = (each: string, space: string) => `(?:${each}|${space}+(?!#)(?=${each}))+`;
const IN_KEY = String.raw`(?:[^ \t\n:]|:(?![ \t\n]))`;
const KEY = sticky(
  String.raw`${PROPERTIES}(?:${QUOTED}|(?![#"'[{|>&!])${plain(IN_KEY, "[ \\t]")})(?=[ \t]*:[ \t\n])`,
);
const PLAIN_LINE = sticky(plain("[^ \\t\\n]", "[ \\t]"));
export const TOKENS = {
  comment: /#[^\n]*/,
  key: sticky(
    `${PROPERTIES}(?:${QUOTED}|${plain(String.raw`(?:[^ \t\n:,[\]{}]|:(?![ \t\n,[\]{}]))`, "[ \\t\\n]")})`,
  ),
  scalar: sticky(`${ALIAS.source}|${QUOTED}|${plain(String.raw`[^ \t\n,[\]{}]`, "[ \\t\\n]")}`),
};
const DASH = /-(?=[ \t\n])/y;
const END = /(?<=\n)(?:---|\.\.\.)(?=[ \t\n])|$/y;
const NEXT_LINE = /[ \t\n]*\n[ \t]*(?=[^ \t\n])/y;
/** Comments that are prose, up to one that may be a commented-out setting. */
const PROSE = /(?:\n#(?: ?\w[^\n:]*)?(?=\n))+\n *(?=#[# ]*(?:- |\S+:\s))/y;

/** Outlines YAML by its indentation. */
export class YamlOutliner extends Outliner {
  /** If a block scalar ends the text: the text without its outer line feeds, and with `-` in that header. */
  stripped: string | undefined;
  private anchors = new Map<string, Anchor>();

  override documents(): Member[] {
    const documents: Member[] = [];
    while (this.ahead() < this.text.length) {
      const [document, start] = [new Member({ isDocument: true }), this.at];
      this.anchors = new Map();
      while (this.sees(/%/y, this.ahead())) document.name += this.space() + this.take(/[^\n]*/y);
      if (this.sees(/---\s/y, this.ahead())) document.name += this.space() + this.take(END);
      this.value(document, -1);
      if (!document.hasBrackets) this.keepHead(document);
      while (this.sees(/\.\.\.\s/y, this.ahead())) {
        document.after += this.space() + this.takeTo(this.at + "...".length) + this.trailing();
      }
      if (this.at === start || (!this.sees(END, this.ahead()) && !/^\.\.\./m.test(document.after)))
        this.refuse();
      document.after += this.foot();
      documents.push(document);
    }
    return documents;
  }

  protected override decodeKey(member: YamlMember): void {
    const text = member.name.replace(sticky(PROPERTIES), "");
    if (text.startsWith("'")) member.key = text.slice(1, -1).replaceAll("''", "'");
    else if (!text.startsWith('"')) member.key = text;
    else if (/^"(?:[^\\\t\n]|\\["\\/bfnrtu])*$/.test(text)) member.key = JSON.parse(text);
    else this.refuse();
    // Some readers let a merge override the keys before it, so it is sorted first.
    if (member.name === "<<") [member.isMerge, member.rank] = [true, ""];
  }

  protected override inline(value: YamlMember): void {
    while (this.property(value));
    ALIAS.lastIndex = this.ahead();
    const name = ALIAS.exec(this.text)?.[1];
    if (name) value.alias = this.anchors.get(name);
    super.inline(value);
  }

  private property(value: YamlMember): boolean {
    if (!this.sees(/[&!]/y, this.ahead())) return false;
    value.open += this.space();
    const text = this.take(/!<[^>]*>|[^\s,[\]{}]+/y);
    value.open += text;
    if (text.startsWith("&")) {
      value.anchor = { name: text.slice(1), value, scope: this.anchors };
      this.anchors.set(text.slice(1), value.anchor);
    }
    return true;
  }

  private columnAt(at: number): number {
    return at - this.text.lastIndexOf("\n", at - 1) - 1;
  }

  /** Reads what follows a key or a dash in `column`, with the comments that are indented under it. */
  private value(value: YamlMember, column: number): void {
    for (;;) {
      const next = this.ahead();
      const isItem = this.sees(DASH, next);
      const least = isItem && value.key !== undefined ? column : column + 1;
      if (this.sees(END, next) || this.columnAt(next) < least) break;
      if (this.sees(/[?:]\s/y, next)) {
        this.at = next;
        this.refuse();
      }
      if (isItem || this.sees(KEY, next)) this.block(value, this.columnAt(next), isItem);
      else if (this.property(value)) continue;
      else if (this.sees(/[|>]/y, next)) this.blockScalar(value, column);
      else if (this.sees(/["'[{*]/y, next)) this.inline(value);
      else this.plain(value, column);
      break;
    }
    value.after = this.trailing();
    while (column >= 0 && this.nextLine() >= 0) {
      const starts = [NEXT_LINE.lastIndex, ...(this.sees(PROSE) ? [PROSE.lastIndex] : [])];
      const start = starts.find((at) => this.text[at] === "#" && this.isUnder(value, column, at));
      if (start === undefined) break;
      const comment = this.takeTo(this.text.indexOf("\n", start));
      if (this.keepsComments)
        value[value.kind && !value.hasBrackets ? "close" : "after"] += comment;
    }
  }

  /** Whether the comment at `at`, or the setting in it, is indented under a key or dash in `column`. */
  private isUnder({ kind, key, open, members, hasBrackets }: Member, column: number, at: number) {
    if (this.columnAt(at) > column) return true;
    if (hasBrackets ? members.length > 0 : !kind && open) return false;
    const { shift, isItem } = this.commentedOutAt(at);
    const takesItem = isItem && key !== undefined && kind !== "map";
    return (
      this.columnAt(at) + shift >= (members[0]?.indent.length ?? column + (takesItem ? 0 : 2)) &&
      (takesItem || this.columnAt(at) + shift > column + 1)
    );
  }

  /** The column of the next line that is not blank, if the current line is at its end. */
  private nextLine(): number {
    return this.sees(NEXT_LINE) ? this.columnAt(NEXT_LINE.lastIndex) : -1;
  }

  private block(value: Member, column: number, isList: boolean): void {
    value.kind = isList ? "list" : "map";
    if (this.at > 0) value.open += this.trailing();
    const continues = (next: number) =>
      this.columnAt(next) === column && !this.sees(END, next) && this.sees(DASH, next) === isList;
    do {
      const member = this.begin(value);
      if (isList) member.name = this.take(DASH);
      else this.key(member, KEY);
      this.value(member, column);
    } while (continues(this.ahead()));
  }

  private plain(value: Member, column: number): void {
    value.open += this.space() + this.take(PLAIN_LINE);
    while (this.nextLine() > column) {
      const next = NEXT_LINE.lastIndex;
      if (this.text[next] === "#" || this.sees(END, next)) break;
      value.open += this.takeTo(next) + this.take(PLAIN_LINE);
    }
  }

  private blockScalar(value: YamlMember, column: number): void {
    value.open += this.space();
    const [start, header] = [this.at, this.take(/[|>][-+\d]*/y)];
    value.open += header + this.trailing();
    const given = Number(/\d/.exec(header)?.[0]);
    const spaces = /(?:\n *(?=\n))*\n( *)/y;
    spaces.lastIndex = this.at;
    const found = Math.max(spaces.exec(this.text)?.[1].length ?? 0, column + 1);
    const indent = given ? Math.max(column, 0) + given : found;
    const line = String.raw`(?:\n *(?=\n))*\n(?!(?:---|\.\.\.)\s) {${indent}}[^\n]+`;
    value.keepsBlanks = header.includes("+");
    value.open += this.take(sticky(`(?:${line})*${value.keepsBlanks ? "(?:\\n *(?=\\n))*" : ""}`));
    if (this.at < this.text.length - 1 || header.includes("-")) return;
    const rest = this.text.slice(start + header.length, -1);
    this.stripped = `${this.text.slice(1, start)}${header.replace("+", "")}-${rest}`;
  }
}
