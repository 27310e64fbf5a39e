import { isNameStart, skipBlanks, skipWord } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { type Span, type SpanError, syntaxErrorAt } from "../bytes/span-error.js";
import { hashBytes } from "../bytes/text-map.js";
import { Utf8 } from "../bytes/utf8.js";
import { type Declaration, NAME_RULE, TYPE_KEY } from "../declarations/declaration.js";
import { RawEntry } from "../entry.js";
import { endsLine, expected, skipCharacter } from "../json/expected.js";
import { Tape } from "../json/tape.js";
import { Dialect } from "../json/token.js";
import { setMember, type Value } from "../json/values.js";
import { DeclarationParser, TYPE_IS_RESERVED } from "./directive.js";

/**
 * Detects repeated argument names without making strings. For each hash of a name, it holds the number
 * of the last entry that used it. Names are compared as strings only if an entry hits a hash twice.
 */
const seenNames = { entries: new Int32Array(2 ** 14), current: 0 };

type Parsed = { declaration: Declaration; length: number };

/** The parser of one FSONL line. It is reused: each `scan` replaces what the last one found. */
export class Line {
  readonly tape = new Tape(Dialect.Fsonl);
  /** The line as a whole: where it starts, where its LF or CRLF is, and where the next starts. */
  start = 0;
  end = 0;
  next = 0;
  /** Where the `//` is, or `end`. */
  comment = 0;
  /** Set if the line is a directive. */
  declaration: Declaration | undefined = undefined;
  isEntry = false;
  /** The type's name, in an entry or a directive. */
  typeStart = 0;
  typeEnd = 0;
  closeParen = 0;
  /** The arguments: the positional ones, then the named. After an error, those that came before it. */
  count = 0;
  positionalCount = 0;
  readonly values: number[] = [];
  readonly nameStarts: number[] = [];
  readonly nameEnds: number[] = [];
  /** Keeps parsed directives by their text, for a reader of many files that declare the same. */
  cache: { get(text: string, parse: () => Parsed): Parsed } | undefined = undefined;

  /** Parses the line at `start` in the tape's text. `@schema` may be left out if `bare` is set. */
  scan(start: number, bare = false): void {
    const { bytes } = this.tape;
    this.tape.clear();
    this.start = start;
    this.declaration = undefined;
    this.isEntry = false;
    let at = skipBlanks(bytes, start);
    if (bytes[at] === Byte.At) at = this.scanDeclaration(skipKeyword(bytes, at));
    else if (isNameStart(bytes[at])) at = bare ? this.scanDeclaration(at) : this.scanEntry(at);
    if (bytes[at] === Byte.LineFeed) {
      this.comment = this.end = at;
      this.next = at + 1;
    } else this.scanRest(skipBlanks(bytes, at));
  }

  /** Moves `next` past a line that could not be scanned. */
  skip(): void {
    this.next = this.tape.bytes.indexOf(Byte.LineFeed, this.start) + 1;
  }

  typeName(): string {
    return Utf8.decode(this.tape.bytes, this.typeStart, this.typeEnd);
  }

  typeSpan(): Span {
    return { start: this.typeStart, end: this.typeEnd };
  }

  argumentName(index: number): string {
    return Utf8.decode(this.tape.bytes, this.nameStarts[index], this.nameEnds[index]);
  }

  toRawEntry(): RawEntry {
    const positional: Value[] = [];
    const named: Record<string, Value> = {};
    for (let index = 0; index < this.count; index++) {
      const value = this.tape.value(this.values[index]);
      if (index < this.positionalCount) positional.push(value);
      else setMember(named, this.argumentName(index), value);
    }
    return new RawEntry(this.typeName(), positional, named);
  }

  private scanDeclaration(start: number): number {
    const { tape } = this;
    const parse = () => {
      const parser = new DeclarationParser(tape, start);
      return { declaration: parser.declaration(), length: parser.at - start };
    };
    const text = () => Utf8.decode(tape.bytes, start, tape.bytes.indexOf(Byte.LineFeed, start));
    const { declaration, length } = this.cache?.get(text(), parse) ?? parse();
    this.declaration = declaration;
    this.typeStart = start;
    this.typeEnd = start + this.declaration.name.length;
    return start + length;
  }

  private scanEntry(start: number): number {
    const { tape, values } = this;
    const { bytes } = tape;
    let at = skipWord(bytes, start);
    if (bytes[at] !== Byte.OpenParen) {
      throw expected(bytes, at, "`(` right after the type", NAME_RULE);
    }
    this.typeStart = start;
    this.typeEnd = at;
    seenNames.current = (seenNames.current + 1) | 0;
    this.count = this.positionalCount = 0;
    let mayRepeat = false;
    at = skipBlanks(bytes, at + 1);
    while (this.count > 0 || bytes[at] !== Byte.CloseParen) {
      const { count } = this;
      const nameStart = at;
      const nameEnd = isNameStart(bytes[at]) ? skipWord(bytes, at) : at;
      const equals = nameEnd > at ? skipBlanks(bytes, nameEnd) : at;
      const isNamed = nameEnd > at && bytes[equals] === Byte.Equals;
      if (isNamed) {
        if (this.recordName(count, nameStart, nameEnd)) mayRepeat = true;
        at = skipBlanks(bytes, equals + 1);
      } else if (nameEnd > at && bytes[equals] === Byte.Colon) {
        throw expected(bytes, equals, "`=`", "a named argument is written `name=value`");
      }
      values[count] = tape.length;
      at = tape.scan(at);
      if (!isNamed && this.positionalCount < count) throw positionalAfterNamed(nameStart, at);
      if (!isNamed) this.positionalCount++;
      this.count++;
      if (bytes[at] !== Byte.Comma) {
        at = skipBlanks(bytes, at);
        if (bytes[at] === Byte.CloseParen) break;
        if (bytes[at] !== Byte.Comma) {
          const hint = "an entry stands on one line, with commas between its arguments";
          throw expected(bytes, at, "`,` or `)`", hint);
        }
      }
      at = skipBlanks(bytes, at + 1);
    }
    this.closeParen = at;
    if (mayRepeat) this.checkRepeats();
    this.isEntry = true;
    return at + 1;
  }

  /** Records a name, and returns true if the entry may already have it. */
  private recordName(index: number, start: number, end: number): boolean {
    const { bytes } = this.tape;
    if (end - start === TYPE_KEY.length && Utf8.hasText(bytes, start, TYPE_KEY)) {
      throw syntaxErrorAt(TYPE_IS_RESERVED, start, end, "give the argument another name");
    }
    this.nameStarts[index] = start;
    this.nameEnds[index] = end;
    const { entries, current } = seenNames;
    const mark = hashBytes(this.tape.view, start, end) & (entries.length - 1);
    const marked = entries[mark] === current;
    entries[mark] = current;
    return marked;
  }

  private checkRepeats(): void {
    const names = new Set<string>();
    for (let index = this.positionalCount; index < this.count; index++) {
      const name = this.argumentName(index);
      if (names.has(name)) {
        const reason = `the argument \`${name}\` is given twice`;
        throw syntaxErrorAt(reason, this.nameStarts[index], this.nameEnds[index], "remove one");
      }
      names.add(name);
    }
  }

  /** The comment, if any, and the line's ending. */
  private scanRest(start: number): void {
    const { bytes } = this.tape;
    let at = start;
    if (Utf8.hasText(bytes, at, "//")) {
      while (bytes[at] !== Byte.LineFeed && bytes[at] !== Byte.CarriageReturn) {
        at = skipCharacter(bytes, at);
      }
    }
    if (!endsLine(bytes, at)) {
      const isEmpty = at === start && !this.isEntry && !this.declaration;
      const what = isEmpty ? "an entry, a directive or a comment" : "the end of the line";
      throw expected(bytes, at, what, hintForUnexpected(String.fromCharCode(bytes[at]), isEmpty));
    }
    this.comment = start;
    this.end = at;
    this.next = bytes[at] === Byte.LineFeed ? at + 1 : at + 2;
  }
}

function skipKeyword(bytes: Uint8Array, at: number): number {
  const end = skipWord(bytes, at + 1);
  if (Utf8.decode(bytes, at, end) !== "@schema") {
    throw syntaxErrorAt("the only directive is `@schema`", at, end, "write `@schema name(…)`");
  }
  const name = skipBlanks(bytes, end);
  if (name === end) throw expected(bytes, end, "a space and a type name");
  return name;
}

function positionalAfterNamed(start: number, end: number): SpanError {
  const reason = "a positional argument cannot follow a named one";
  return syntaxErrorAt(reason, start, end, "move it before the named arguments");
}

function hintForUnexpected(character: string, isFirst: boolean): string {
  if ("#/".includes(character)) return "comments start with `//`";
  if (!isFirst) return "a line holds one entry or directive, and then at most a comment";
  if ("{[".includes(character)) {
    return "this looks like JSON, which `fsonl convert` turns into FSONL";
  }
  return NAME_RULE;
}
