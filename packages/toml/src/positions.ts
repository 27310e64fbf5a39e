import { Pointers } from "@fsonl/engine/internal";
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

type Place = Pick<TomlPosition, "start" | "pointer" | "opens">;

/** Finds where each header, pair and item stands in TOML that is known to be valid. */
export class PositionFinder {
  private readonly members: TomlPosition[] = [];
  /** The tables and arrays of tables that are named so far, and how many items each has. */
  private readonly counts = new Map<string, number>();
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
        const key = this.key("", text[this.at + 1] === "[" ? 2 : 1);
        const header = { ...TABLE, ...key, end: this.at };
        this.members.push(header);
        // Above the header of a child they are in their place already, in every format.
        const isChild = header.pointer.startsWith(`${table?.pointer ?? ""}/`);
        if (end > 0 && (this.movesTables || !isChild)) this.close(table, end, header.start);
        table = header;
      } else this.value(this.key(table?.pointer ?? ""));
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

  /** Follows a key from `table`, and stops after its `=`, or after the `brackets` of its header. */
  private key(table: string, brackets = 0): Place {
    const start = this.at;
    const { parts, end } = readKey(this.text, start + brackets);
    this.at = matchEnd(SPACE, this.text, end) + (brackets || "=".length);
    let pointer = table;
    let opens: string | undefined;
    for (const [index, part] of parts.entries()) {
      pointer += `/${Pointers.escape(decodePart(part))}`;
      const isLast = index === parts.length - 1;
      if (isLast && brackets === 0) break;
      if (!this.counts.has(pointer)) opens ??= pointer;
      const count = (this.counts.get(pointer) ?? 0) + (isLast && brackets === 2 ? 1 : 0);
      this.counts.set(pointer, count);
      if (count > 0) pointer += `/${count - 1}`;
    }
    return { start, pointer, opens };
  }

  private value({ start, pointer, opens }: Place): void {
    const { text } = this;
    const first = text[this.skipGap()];
    const isContainer = first === "[" || first === "{";
    const member = { start, end: start, pointer, opens, isContainer };
    this.members.push(member);
    if (isContainer) {
      this.at++;
      for (let index = 0; !"]}".includes(text[this.skipGap()]); ) {
        if (text[this.at] === ",") this.at++;
        else if (first === "{") this.value(this.key(pointer));
        else this.value({ start: this.at, pointer: `${pointer}/${index++}` });
      }
      this.at++;
    } else this.at = endOfToken(LITERAL, text, this.at);
    member.end = this.at;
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
    const end = endOfToken(BARE_KEY, text, from);
    parts.push(text.slice(from, end));
    const next = matchEnd(SPACE, text, end);
    if (text[next] !== ".") return { parts, start, end };
    from = matchEnd(SPACE, text, next + 1);
  }
}

export function decodePart(part: string): string {
  return /^["']/.test(part) ? String(parse(`k = ${part}`).k) : part;
}

/** The end of the string at `at`, or else of what `bare` matches. */
function endOfToken(bare: RegExp, text: string, at: number): number {
  return text[at] === '"' || text[at] === "'" ? endOfString(text, at) : matchEnd(bare, text, at);
}
