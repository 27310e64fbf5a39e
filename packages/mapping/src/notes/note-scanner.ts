import {
  Hint,
  Kind,
  type Line,
  quote,
  SpanError,
  type Tape,
  Token,
  Utf8,
} from "@fsonl/core/internal";

export const MARK = "// @fsonl ";
const OPENING = `${MARK}{`;

const RESTORE = "restore the note; without it the line reads as plain FSONL";

/** A note that is not even JSON. */
export class DamagedNote extends SpanError {}

export function hasNote({ tape, comment }: Line): boolean {
  return Utf8.hasText(tape.bytes, comment, OPENING);
}

/** Whether a line is a note on its own, and not one that holds a comment or blank lines. */
export function isHeader(line: Line): boolean {
  const isAlone = !line.isEntry && !line.declaration && hasNote(line);
  return isAlone && !startsWith(line, "comment") && !startsWith(line, "blank");
}

/** Whether a line's note has this member first. */
export function startsWith({ tape, comment }: Line, member: string): boolean {
  return Utf8.hasText(tape.bytes, comment, `${MARK}{"${member}":`);
}

/** The members of a line's note, scanned onto the line's tape. A line without one has none. */
export class Note {
  private readonly tape: Tape;
  private readonly keys = new Map<string, number>();

  constructor(private readonly line: Line) {
    const { tape } = line;
    this.tape = tape;
    if (!hasNote(line)) return;
    const root = tape.length;
    try {
      const end = tape.skipGap(tape.scan(line.comment + MARK.length));
      if (!tape.endsLine(end)) throw tape.expected(end, "the end of the line");
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      const reason = `this note is damaged: ${error.reason}`;
      throw new DamagedNote("note_error", reason, error.span, RESTORE);
    }
    for (const key of tape.children(root)) this.keys.set(tape.string(key), key);
  }

  allow(known: string[]): this {
    for (const [name, key] of this.keys) {
      if (!known.includes(name)) {
        throw this.fault(`a note here cannot have ${quote(name)}`, key, Hint.suggest(name, known));
      }
    }
    return this;
  }

  token(name: string, kinds: number): number | undefined {
    const key = this.keys.get(name);
    return key === undefined ? undefined : this.check(name, key + Token.Size, kinds);
  }

  value(name: string, kinds: number): unknown {
    const token = this.token(name, kinds);
    return token === undefined ? undefined : this.tape.value(token);
  }

  /** A string as typed, or null. */
  typed<T>(name: string, ifAbsent: T): string | null | T {
    const token = this.token(name, Kind.String | Kind.Null);
    if (token === undefined) return ifAbsent;
    return this.tape.kind(token) === Kind.Null ? null : this.tape.text(token);
  }

  strings(name: string): string[] | undefined {
    const token = this.token(name, Kind.Array);
    if (token === undefined) return undefined;
    return Array.from(this.tape.children(token), (item) =>
      this.tape.string(this.check(name, item, Kind.String)),
    );
  }

  pointers(name: string): string[] | undefined {
    const pointers = this.strings(name);
    if (pointers?.some((pointer) => pointer !== "" && !pointer.startsWith("/"))) {
      const reason = `each pointer in \`${name}\` starts with \`/\``;
      throw this.fault(reason, this.token(name, Kind.Array));
    }
    return pointers;
  }

  /** A string that is one of `choices`. */
  oneOf<T extends string>(name: string, choices: readonly T[], described: string): T | undefined {
    const value = this.value(name, Kind.String) as T | undefined;
    if (value === undefined || choices.includes(value)) return value;
    throw this.fault(`\`${name}\` must be ${described}`, this.token(name, Kind.String));
  }

  /** An object of strings, which are as typed. With `parameters`, its keys must be among those. */
  texts(name: string, parameters?: string[]): Map<string, string> {
    const { tape } = this;
    const token = this.token(name, Kind.Object);
    const texts = new Map<string, string>();
    for (const key of token === undefined ? [] : tape.children(token)) {
      const member = tape.string(key);
      if (parameters && !parameters.includes(member)) {
        const hint =
          Hint.suggest(member, parameters) ?? "if it was renamed or removed, do so here too";
        throw this.fault(`there is no parameter ${quote(member)}`, key, hint);
      }
      texts.set(member, tape.text(this.check(name, key + Token.Size, Kind.String)));
    }
    return texts;
  }

  fault(reason: string, token?: number, hint = RESTORE): SpanError {
    const { comment, end } = this.line;
    const span = token === undefined ? { start: comment, end } : this.tape.span(token);
    return new SpanError("note_error", reason, span, hint);
  }

  private check(name: string, token: number, kinds: number): number {
    if (this.tape.kind(token) & kinds) return token;
    throw this.fault(`\`${name}\` cannot hold this kind of value`, token);
  }
}
