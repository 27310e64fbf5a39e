import { FsonlError } from "@fsonl/core";
import { Line, SpanError, Utf8 } from "@fsonl/core/internal";
import { Mapping } from "@fsonl/mapping/internal";

/** A directive or a header, from its `@`. Finding that first is much faster than trying each line. */
const DIRECTIVE_OR_HEADER =
  /@(?<=(?:^\ufeff?|\n)[ \t]*@)schema[ \t]+(\w+)|@(?<=(?:^\ufeff?|\n)[ \t]*\/\/ @)fsonl \{(?!"comment":|"blank":)/y;

const OPENING = /^(\ufeff?[ \t]*)([A-Za-z_]\w*)\(/;

/** A part of the text, in UTF-16 units. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** An `@schema` line. Its span is that of the type's name. */
class Directive implements Span {
  readonly start: number;
  private mapping: Mapping | undefined;

  constructor(
    readonly name: string,
    readonly end: number,
    /** Its line, and that of the header which applies to it. */
    readonly text: string,
    readonly header: string,
  ) {
    this.start = end - name.length;
  }

  /** What it says under its header. One with an error has no type, and checking says why. */
  read(): { type?: Mapping["types"][number]; isFlat: boolean } {
    try {
      this.mapping ??= Mapping.read(`${this.header}\n${this.text}`.toWellFormed());
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      this.mapping = Mapping.read();
    }
    return { type: this.mapping.types[0], isFlat: this.mapping.isFlat };
  }
}

/** An entry, as far as it has been typed. Its span is that of the type's name. */
interface Entry extends Span {
  readonly directive: Directive | undefined;
  /** The values of the arguments that are complete. */
  readonly arguments: readonly (Span & { readonly name?: string })[];
  readonly isComplete: boolean;
}

/** Answers an editor's questions about a text, which may have errors. It parses only the lines that are asked for. */
export class TextIndex {
  readonly directives: Directive[] = [];
  private readonly line = new Line();

  constructor(readonly text: string) {
    let header = "";
    for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", at + 1)) {
      DIRECTIVE_OR_HEADER.lastIndex = at;
      const [found, name] = DIRECTIVE_OR_HEADER.exec(text) ?? [];
      if (!found) continue;
      const line = this.lineAt(at).text.trim();
      if (name) this.directives.push(new Directive(name, at + found.length, line, header));
      else header = line;
    }
  }

  /** The line that holds an offset, without its ending. */
  lineAt(offset: number): Span & { readonly text: string } {
    const start = offset > 0 ? this.text.lastIndexOf("\n", offset - 1) + 1 : 0;
    const next = this.text.indexOf("\n", offset);
    const text = this.text.slice(start, next < 0 ? undefined : next).replace(/\r$/, "");
    return { start, end: start + text.length, text };
  }

  /** The entry on the line that holds `offset`. With `stop`, only what stands before that is read. */
  entryAt(offset: number, stop?: number): Entry | undefined {
    const { start: lineStart, end: lineEnd } = this.lineAt(offset);
    const text = this.text.slice(lineStart, stop ?? lineEnd);
    const [, indent, type] = OPENING.exec(text) ?? [];
    if (!type) return undefined;
    const start = lineStart + indent.length;
    // In joined files, a later directive replaces an earlier one.
    const directive = this.directives.findLast((each) => each.name === type && each.end < start);
    const found = this.scan(text.slice(indent.length), start);
    return { start, end: start + type.length, directive, ...found };
  }

  /** The key that each positional argument has in its record, for the lines from `from` to `to`. */
  *argumentNames(from: number, to: number): Generator<Span & { readonly name: string }> {
    for (let at = from; at <= to; at = this.text.indexOf("\n", at) + 1 || to + 1) {
      const entry = this.entryAt(at);
      const { type, isFlat } = entry?.directive?.read() ?? {};
      if (!entry || !type) continue;
      const { parameters } = type.declaration;
      const variadic = parameters.findIndex(({ kind }) => kind === "variadic");
      for (const [position, { start, end, name }] of entry.arguments.entries()) {
        const index = parameters[position]?.kind === "positional" ? position : variadic;
        // The steps of a flat file's path are one thing.
        if (name !== undefined || index < 0 || (isFlat && position > 0)) break;
        // An argument that is a whole value has no key.
        yield { start, end, name: labelOf(type.keys[index] ?? `"${parameters[index].name}"`) };
      }
    }
  }

  /** Parses an entry that stands at `offset`, up to its first error. */
  scan(text: string, offset = 0): Pick<Entry, "arguments" | "isComplete"> {
    const { line } = this;
    const { tape } = line;
    tape.load(Utf8.encode(`${text.toWellFormed()}\n`));
    try {
      line.scan(0);
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
    }
    let [passed, at] = [0, offset];
    const advanceTo = (byte: number) => {
      at += Utf8.decode(tape.bytes, passed, byte).length;
      passed = byte;
      return at;
    };
    const found = line.values.slice(0, line.count).map((token, index) => ({
      start: advanceTo(tape.start(token)),
      end: advanceTo(tape.end(token)),
      name: index < line.positionalCount ? undefined : line.argumentName(index),
    }));
    return { arguments: found, isComplete: line.isEntry };
  }
}

/** A key without its quotes, unless it is empty or has a character that does not show. */
function labelOf(quoted: string): string {
  const key: string = JSON.parse(quoted);
  if (!/^$|^\s|\s$|[\p{C}\p{Zl}\p{Zp}]/u.test(key)) return key;
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return quoted.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (found) => found.replace(/./gs, escaped));
}
