import { escapeKey, type MemberSpan } from "@fsonl/engine/internal";
import { parse } from "smol-toml";
import { BARE_KEY, endOfString, LITERAL, matchEnd } from "./mask.js";

const SPACE = /[ \t]*/y;
const WHITE_SPACE = /\s*/y;
const NEXT_LINE_COMMENT = /[^\n]*\n[ \t]*#/y;

export interface TomlPosition extends MemberSpan {
  end: number;
  readonly pointer: string;
}

/** Finds where each header, pair and item stands in TOML that is known to be valid. */
export class PositionFinder {
  private readonly members: TomlPosition[] = [];
  /** How many tables each array of tables has so far. */
  private readonly counts = new Map<string, number>();
  private at = 0;

  constructor(private readonly text: string) {}

  find(): TomlPosition[] {
    const { text } = this;
    let table: TomlPosition | undefined;
    while (this.skipGap() < text.length) {
      if (text[this.at] === "[") {
        if (table) this.extend(table);
        table = this.header();
      } else {
        this.pair(table?.pointer ?? "");
        if (table) table.end = this.at;
      }
    }
    return this.members;
  }

  /** Adds the comments right below a table, up to the last blank line before the next header. */
  private extend(table: TomlPosition): void {
    if (matchEnd(NEXT_LINE_COMMENT, this.text, table.end) === table.end) return;
    table.end += Math.max(0, this.text.slice(table.end, this.at).lastIndexOf("\n\n"));
  }

  private header(): TomlPosition {
    const start = this.at;
    const brackets = this.text[start + 1] === "[" ? 2 : 1;
    this.at += brackets;
    const steps = this.key();
    let pointer = "";
    for (const [index, step] of steps.entries()) {
      pointer += step;
      if (brackets === 2 && index === steps.length - 1)
        this.counts.set(pointer, (this.counts.get(pointer) ?? 0) + 1);
      const count = this.counts.get(pointer);
      if (count) pointer += `/${count - 1}`;
    }
    this.at += brackets;
    // No bracket closes a table, and no indentation keeps a comment in it.
    const member = {
      start,
      end: this.at,
      pointer,
      isContainer: true,
      indent: Number.POSITIVE_INFINITY,
    };
    this.members.push(member);
    return member;
  }

  private pair(table: string): void {
    const start = this.at;
    const pointer = table + this.key().join("");
    this.at++;
    this.skipGap();
    this.value(start, pointer);
  }

  private value(start: number, pointer: string): void {
    const { text } = this;
    const first = text[this.at];
    const member = { start, end: start, pointer, isContainer: first === "[" || first === "{" };
    this.members.push(member);
    if (member.isContainer) {
      this.at++;
      for (let index = 0; !"]}".includes(text[this.skipGap()]); ) {
        if (text[this.at] === ",") this.at++;
        else if (first === "{") this.pair(pointer);
        else this.value(this.at, `${pointer}/${index++}`);
      }
      this.at++;
    } else this.at = isQuote(first) ? endOfString(text, this.at) : matchEnd(LITERAL, text, this.at);
    member.end = this.at;
  }

  /** The parts of a key, as steps of a pointer. */
  private key(): string[] {
    const { parts, end } = readKey(this.text, this.at);
    this.at = matchEnd(SPACE, this.text, end);
    return parts.map(
      (part) => `/${escapeKey(isQuote(part[0]) ? String(parse(`k = ${part}`).k) : part)}`,
    );
  }

  private skipGap(): number {
    const { text } = this;
    for (this.at = matchEnd(WHITE_SPACE, text, this.at); text[this.at] === "#"; ) {
      this.at = matchEnd(WHITE_SPACE, text, text.indexOf("\n", this.at) + 1 || text.length);
    }
    return this.at;
  }
}

/** The parts of the valid key at `at`, as they are written, and its place without the spaces around it. */
export function readKey(text: string, at: number): { parts: string[]; start: number; end: number } {
  const parts: string[] = [];
  const start = matchEnd(SPACE, text, at);
  for (let from = start; ; ) {
    const end = isQuote(text[from]) ? endOfString(text, from) : matchEnd(BARE_KEY, text, from);
    parts.push(text.slice(from, end));
    const next = matchEnd(SPACE, text, end);
    if (text[next] !== ".") return { parts, start, end };
    from = matchEnd(SPACE, text, next + 1);
  }
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}
