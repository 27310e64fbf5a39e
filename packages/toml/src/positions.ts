import { escapeKey } from "@fsonl/engine/internal";
import { parse } from "smol-toml";
import { BARE_KEY, endOfString, LITERAL, matchEnd } from "./mask.js";

const SPACE = /[ \t]*/y;
const WHITE_SPACE = /\s*/y;
const NEXT_LINE_COMMENT = /[^\n]*\n[ \t]*#/y;
/** Up to the end of the last line that is a commented-out pair. */
const COMMENTED_PAIRS = /^.*\n[ \t]*#[# \t]*[\w."-]+ *=[^\n]*/s;

/** No bracket closes a table, and no indentation keeps a comment in it. */
const TABLE = { isContainer: true, indent: Number.POSITIVE_INFINITY };

export interface TomlPosition {
  readonly start: number;
  end: number;
  readonly isContainer: boolean;
  readonly pointer: string;
  /** The outermost table or array that it is the first to name. */
  readonly opens?: string;
}

/** Finds where each header, pair and item stands in TOML that is known to be valid. */
export class PositionFinder {
  private readonly members: TomlPosition[] = [];
  /** How many tables each array of tables has so far. */
  private readonly counts = new Map<string, number>();
  private readonly named = new Set<string>();
  private at = 0;

  /** `movesTables` says that the tables may not stay in their order. */
  constructor(
    private readonly text: string,
    private readonly movesTables: boolean,
  ) {}

  find(): TomlPosition[] {
    const { text } = this;
    let table: TomlPosition | undefined;
    let end = 0;
    while (this.skipGap() < text.length) {
      if (text[this.at] === "[") {
        const header = this.header();
        // Above the header of a child they are in their place already, in every format.
        const isChild = header.pointer.startsWith(`${table?.pointer ?? ""}/`);
        if (end > 0 && (this.movesTables || !isChild)) this.close(table, end, header.start);
        table = header;
      } else this.pair(table?.pointer ?? "");
      end = this.at;
      if (table) table.end = end;
    }
    if (table) this.close(table, end, text.length);
    return this.members;
  }

  /** Extends a table over its closing comments. */
  private close(table: TomlPosition | undefined, from: number, to: number): void {
    const end = endOfClosing(this.text, from, to);
    if (table) table.end = end;
    else if (end > from) {
      this.members.push({ ...TABLE, start: this.text.indexOf("\n", from), end, pointer: "" });
    }
  }

  private header(): TomlPosition {
    const start = this.at;
    const brackets = this.text[start + 1] === "[" ? 2 : 1;
    this.at += brackets;
    const steps = this.key();
    let pointer = "";
    let opens: string | undefined;
    for (const [index, step] of steps.entries()) {
      pointer += step;
      if (this.isNew(pointer)) opens ??= pointer;
      if (brackets === 2 && index === steps.length - 1)
        this.counts.set(pointer, (this.counts.get(pointer) ?? 0) + 1);
      const count = this.counts.get(pointer);
      if (count) pointer += `/${count - 1}`;
    }
    this.at += brackets;
    const member = { ...TABLE, start, end: this.at, pointer, opens };
    this.members.push(member);
    return member;
  }

  private pair(table: string): void {
    const start = this.at;
    let pointer = table;
    let opens: string | undefined;
    for (const step of this.key()) {
      if (pointer !== table && this.isNew(pointer)) opens ??= pointer;
      pointer += step;
    }
    this.at++;
    this.skipGap();
    this.value(start, pointer, opens);
  }

  private isNew(pointer: string): boolean {
    return this.named.size < this.named.add(pointer).size;
  }

  private value(start: number, pointer: string, opens?: string): void {
    const { text } = this;
    const first = text[this.at];
    const isContainer = first === "[" || first === "{";
    const member = { start, end: start, pointer, opens, isContainer };
    this.members.push(member);
    if (isContainer) {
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
    return parts.map((part) => `/${escapeKey(decodePart(part))}`);
  }

  private skipGap(): number {
    const { text } = this;
    for (this.at = matchEnd(WHITE_SPACE, text, this.at); text[this.at] === "#"; ) {
      this.at = matchEnd(WHITE_SPACE, text, text.indexOf("\n", this.at) + 1 || text.length);
    }
    return this.at;
  }
}

/**
 * The end of a table's closing comments: those right below it, and commented-out pairs. A paragraph
 * that touches the next header, at `to`, is that one's.
 */
export function endOfClosing(text: string, from: number, to: number): number {
  const gap = text.slice(from, to);
  const last = to === text.length ? gap.length : gap.lastIndexOf("\n\n");
  const pairs = COMMENTED_PAIRS.exec(last < 0 ? gap : gap.slice(0, last))?.[0].length ?? 0;
  const isAttached = matchEnd(NEXT_LINE_COMMENT, gap, 0) > 0;
  return from + (isAttached || pairs > 0 ? Math.max(pairs, last) : 0);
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

export function decodePart(part: string): string {
  return isQuote(part[0]) ? String(parse(`k = ${part}`).k) : part;
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}
