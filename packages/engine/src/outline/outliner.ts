import { splitHead } from "../model/annotations.js";
import type { Options } from "../model/options.js";
import { commentedOut } from "../model/place-comments.js";
import type { Shape } from "../streams/data.js";
import { Member } from "./member.js";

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
  /** The documents of the output, or the reason why the records cannot keep their text. */
  compose(records: Member[], target: Target): Member[] | string;
}

interface Target {
  readonly shape: Shape;
  readonly options: Options;
  /** Sorts a value's keys, if that is asked for. */
  order(value: Member): Member;
  readonly notices: Set<string>;
}

/** Thrown for a valid text whose parts cannot be moved. The message says why. */
export class OutlineError extends Error {}

/** A format's tokens. `key` and `scalar` are sticky, and apply between brackets. */
interface Tokens {
  readonly comment: RegExp;
  readonly key: RegExp;
  readonly scalar: RegExp;
}

/** Cuts a text that is known to be valid into members. Brackets and comments are alike in all formats. */
export class Outliner {
  protected at = 0;
  private readonly anySpace: RegExp;
  private readonly restOfLine: RegExp;

  constructor(
    protected readonly text: string,
    protected readonly keepsComments: boolean,
    private readonly tokens: Tokens,
  ) {
    const { source } = tokens.comment;
    this.anySpace = new RegExp(`[ \\t\\n]*(?:(?:${source})[ \\t\\n]*)*`, "y");
    const lineEnd = /[ \t]*(?=\n)|(?=[ \t]*[\]}])/.source;
    this.restOfLine = new RegExp(`(?:[ \\t]*(?:${source}))*(?:${lineEnd})`, "y");
  }

  /** For a format that has nothing but brackets. */
  documents(): Member[] {
    const documents: Member[] = [];
    while (this.ahead() < this.text.length) {
      const document = this.begin();
      this.inline(document);
      document.after = this.trailing() + this.foot();
      documents.push(document);
    }
    return documents;
  }

  protected sees(pattern: RegExp, at = this.at): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  protected take(pattern: RegExp): string {
    return this.sees(pattern) ? this.takeTo(pattern.lastIndex) : "";
  }

  protected takeTo(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at = end;
    return taken;
  }

  /** Where the next token starts. */
  protected ahead(): number {
    this.sees(this.anySpace);
    return this.anySpace.lastIndex;
  }

  /** White space and comments. Without comments, blank lines go too. */
  protected space(end = this.ahead()): string {
    const space = this.takeTo(end);
    if (this.keepsComments) return space;
    return space.slice(Math.max(0, space.lastIndexOf("\n"))).replace(/[^ \t\n].*/, "");
  }

  /** The comments that end the line. */
  protected trailing(): string {
    const rest = this.take(this.restOfLine);
    return this.keepsComments ? rest : "";
  }

  /** The comments that end the text, if nothing else is left. */
  protected foot(): string {
    return this.ahead() === this.text.length ? this.space().trimEnd() : "";
  }

  /** Starts the next member of `parent`, or a document. */
  protected begin(parent?: Member): Member {
    const space = this.space();
    const above = space.trimStart();
    const gap = space.slice(0, space.length - above.length);
    const isInLine = parent?.hasBrackets && !space.includes("\n");
    const indent = isInLine ? (parent.members.at(-1) ?? parent).indent : this.indentAt(this.at);
    const member = new Member({ gap, above, indent, parent, isDocument: !parent });
    parent?.members.push(member);
    return member;
  }

  protected indentAt(at: number): string {
    return this.text.slice(this.text.lastIndexOf("\n", at - 1) + 1, at).replace(/[^\t]/g, " ");
  }

  /** What the `#` comment at `at`, on a line after the cursor's, has commented out. */
  protected commentedOutAt(at: number): { shift: number; isItem: boolean } {
    return commentedOut(this.text.slice(at + 1, this.text.indexOf("\n", at)), this.sees(/\n *\n/y));
  }

  /** Moves a document's head off its first member, so that it stays on top. */
  protected keepHead(document: Member): void {
    const [first] = document.members;
    const lines = first?.above.split("\n").slice(0, -1) ?? [];
    const [head] = splitHead(lines.map((line) => (line.trim() ? line.trim().slice(1) : null)));
    const text = lines.slice(0, head.length).join("\n").trimEnd();
    if (!text) return;
    const rest = first.above.slice(text.length);
    document.open += first.gap + text;
    first.above = rest.trimStart();
    first.gap = rest.slice(0, rest.length - first.above.length);
  }

  /** Reads a scalar, or a collection in brackets. */
  protected inline(value: Member): void {
    if (",]}".includes(this.text[this.ahead()])) return;
    value.open += this.space();
    const bracket = this.take(/[[{]/y);
    value.open += bracket || this.take(this.tokens.scalar) || this.refuse();
    if (!bracket) return;
    value.kind = bracket === "{" ? "map" : "list";
    value.hasBrackets = true;
    if (!this.sees(/[ \t]*[\]}]/y)) value.open += this.trailing();
    while (!"]}".includes(this.text[this.ahead()] ?? this.refuse())) {
      const member = this.begin(value);
      if (value.kind === "map") this.key(member);
      this.inline(member);
      if (this.text[this.ahead()] === ",") {
        member.beforeComma = this.space();
        member.comma = this.take(/,/y);
      }
      member.after = this.trailing();
    }
    value.close = this.space() + this.takeTo(this.at + 1);
  }

  protected key(member: Member, pattern = this.tokens.key): void {
    member.name = this.take(pattern) || this.refuse();
    this.decodeKey(member);
    if (this.sees(/[:=]/y, this.ahead())) member.name += this.space() + this.take(/./y);
  }

  /** Sets `key` from `name`, which is the key alone so far. */
  protected decodeKey(member: Member): void {
    member.key = JSON.parse(member.name);
  }

  protected refuse(): never {
    const line = this.text.slice(0, this.at).split("\n").length - 1;
    throw new OutlineError(`the syntax on line ${line} cannot be moved`);
  }
}
