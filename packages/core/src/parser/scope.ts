import { type EntryError, undeclaredType, withDeclaration } from "../binder/entry-error.js";
import { Signature } from "../binder/signature.js";
import { type Span, SpanError } from "../bytes/span-error.js";
import { findDisagreement } from "../declarations/compare.js";
import type { Declaration } from "../declarations/declaration.js";
import type { Entry, ExtraFields } from "../entry.js";
import { Token } from "../json/token.js";
import type { Line } from "./line.js";

const JOIN_HINT = [
  "to join files, use `fsonl convert A B -o ALL.fsonl`; one that `cat` made is mended by `fsonl convert FILE -o FILE --strict`",
  "in a file written by hand, keep one directive for each type",
].join("\n");

/** The types in force at a point in a file, and the rules that reach across lines. */
export class Scope {
  /** What entries bind to: the given declarations, then the file's. */
  readonly declarations = new Map<string, Declaration>();
  /** The line of each type's directive. */
  readonly directiveLines = new Map<string, number>();
  /** If set, a repeated or late directive replaces what was before, and this gets the error. */
  onRepeat: ((error: SpanError) => void) | undefined;
  private readonly given: ReadonlySet<string>;
  private readonly firstUses = new Map<string, number>();

  constructor(
    given: Iterable<Declaration>,
    private readonly ignoreDirectives: boolean,
  ) {
    for (const declaration of given) this.declarations.set(declaration.name, declaration);
    this.given = new Set(this.declarations.keys());
  }

  /** Adds a directive. It is an error if its type already has a directive or an entry. */
  declare(declaration: Declaration, span: Span, lineNumber: number): void {
    const { name } = declaration;
    const error = this.findRepeat(name, span);
    if (error && !this.onRepeat) throw error;
    if (error) this.onRepeat?.(error);
    this.directiveLines.set(name, lineNumber);
    this.firstUses.delete(name);
    if (!this.ignoreDirectives && !this.given.has(name)) this.declarations.set(name, declaration);
  }

  private findRepeat(name: string, span: Span): SpanError | undefined {
    const declared = this.directiveLines.get(name);
    if (declared !== undefined) {
      const reason = `\`${name}\` is already declared on line ${declared}`;
      return new SpanError("schema_error", reason, span, JOIN_HINT);
    }
    const used = this.firstUses.get(name);
    if (used === undefined) return undefined;
    const reason = `\`${name}\` is declared after its first entry, on line ${used}`;
    return new SpanError("schema_error", reason, span, `move this directive above line ${used}`);
  }

  /** Checks a directive against the given declaration of its type. */
  crossCheck(declaration: Declaration, span: Span): void {
    const given = this.declarations.get(declaration.name);
    if (this.ignoreDirectives || !given || given === declaration) return;
    const disagreement = findDisagreement(declaration, given);
    if (!disagreement) return;
    const reason = `\`${declaration.name}\` is declared in two ways: ${disagreement}`;
    throw new SpanError("schema_error", reason, span, "change one so that they agree");
  }

  /** Records an entry, after which its type can no longer be declared. */
  use(type: string, lineNumber: number): void {
    const isFirst = !this.directiveLines.has(type) && !this.firstUses.has(type);
    if (isFirst) this.firstUses.set(type, lineNumber);
  }

  /** Binds the entry on `line`, or throws its first error. */
  bind(line: Line, extraFields: ExtraFields): Entry {
    const raw = line.toRawEntry();
    const declaration = this.declarations.get(raw.type);
    const [error] = this.findErrors(line, extraFields, raw);
    if (error || !declaration) throw error;
    return Signature.of(declaration).bind(raw, extraFields);
  }

  /** The bind errors of the entry on `line`, each with the span of the wrong part. */
  *findErrors(line: Line, extraFields: ExtraFields, raw = line.toRawEntry()): Generator<SpanError> {
    const declaration = this.declarations.get(raw.type);
    const declaredOn = this.ignoreDirectives ? undefined : this.directiveLines.get(raw.type);
    const errors = declaration
      ? Signature.of(declaration).findErrors(raw, extraFields)
      : [undeclaredType(raw.type, this.declarations.keys())];
    for (const error of errors) {
      const advice = { hint: withDeclaration(error.hint, declaration, declaredOn), fix: error.fix };
      yield new SpanError("bind_error", error.reason, spanOf(error, line), advice);
    }
  }
}

function spanOf({ where, key }: EntryError, line: Line): Span {
  if (where === "type") return line.typeSpan();
  if (where === "end") return { start: line.closeParen, end: line.closeParen + 1 };
  const [argument = key, ...path] = where;
  let index = typeof argument === "number" ? argument : line.positionalCount;
  while (typeof argument === "string" && line.argumentName(index) !== argument) index++;
  if (where.length === 0) return { start: line.nameStarts[index], end: line.nameEnds[index] };
  const token = line.tape.find(line.values[index], path);
  return line.tape.span(key === undefined ? token : line.tape.find(token, [key]) - Token.Size);
}
