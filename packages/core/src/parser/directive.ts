import { Rule } from "../binder/rule.js";
import { checkType } from "../binder/type-check.js";
import { isNameStart, skipBlanks, skipWord } from "../bytes/ascii.js";
import { type SpanError, syntaxErrorAt } from "../bytes/span-error.js";
import { Utf8 } from "../bytes/utf8.js";
import {
  type Declaration,
  type Field,
  NAME_RULE,
  type Parameter,
  TYPE_KEY,
  type Type,
} from "../declarations/declaration.js";
import { expected } from "../json/expected.js";
import type { Tape } from "../json/tape.js";
import { Limit, TOO_DEEP } from "../limits.js";
import { didYouMean, guess, type Hint, quote } from "../wording.js";

const PRIMITIVES = ["string", "number", "bool", "null", "any"] as const;

const FOREIGN_NAMES: Record<string, RegExp> = {
  number: /^(int|integer|float|double)$/i,
  bool: /^boolean$/i,
  string: /^(str|text)$/i,
};

export const TYPE_IS_RESERVED = "`type` is reserved for the entry's own type";

/** Parses the part of a directive after `@schema`, from `at` onwards. */
export class DeclarationParser {
  private readonly bytes: Uint8Array;
  private openParens = 0;
  private openBraces = 0;
  /** How many levels of arrays and objects the type just parsed has. */
  private height = 0;

  constructor(
    private readonly tape: Tape,
    public at: number,
  ) {
    this.bytes = tape.bytes;
  }

  declaration(): Declaration {
    const name = this.name("a type name");
    this.expect("(", "`(` right after the name");
    const names = new Set<string>();
    const parameters = this.list<Parameter>(")", (previous) => this.parameter(names, previous));
    return { name, parameters };
  }

  private parameter(names: Set<string>, previous: Parameter | undefined): Parameter {
    const start = this.at;
    const kind = this.take("--") ? "named" : this.take("*") ? "variadic" : "positional";
    const field = this.field(names, "parameter");
    const { name, type } = field;
    if (name === TYPE_KEY)
      throw this.syntaxError(TYPE_IS_RESERVED, start, "give the parameter another name");
    if (kind !== "named" && previous && previous.kind !== "positional") {
      const reason = `a ${kind} parameter cannot follow a ${previous.kind} one`;
      throw this.syntaxError(reason, start, `move it forward, or make it named: \`--${name}\``);
    }
    if (kind === "variadic" && !(typeof type === "object" && "array" in type)) {
      const hint = `write \`*${name}: string[]\`, say`;
      throw this.syntaxError("a variadic parameter needs an array type", start, hint);
    }
    const hasDefault = this.takeSpaced("=");
    if (kind !== "named" && (field.optional || hasDefault)) {
      const reason = "only a named parameter can be optional or have a default";
      const fix = (marked: string) => marked.replace(/^\*?/, "--");
      throw this.syntaxError(reason, start, { hint: `did you mean \`--${name}\`?`, fix });
    }
    return hasDefault
      ? { ...field, kind, optional: true, ...this.default(field) }
      : { name, type, optional: field.optional, kind };
  }

  private default({ name, type }: Field) {
    const { tape } = this;
    const [start, token] = [this.at, tape.length];
    this.at = tape.scan(start);
    const value = tape.value(token);
    const error = checkType(new Rule(type), value, [name]);
    if (!error) return { default: value, defaultText: tape.text(token) };
    throw this.syntaxError(`the default does not fit: ${error.reason}`, start, error.hint);
  }

  private field(names: Set<string>, noun: string): Field {
    const start = this.at;
    const name = this.name(`a ${noun} name`);
    if (names.has(name)) {
      throw this.syntaxError(`there are two ${noun}s called \`${name}\``, start, "rename one");
    }
    names.add(name);
    const optional = this.take("?");
    if (!this.takeSpaced(":")) throw expected(this.bytes, this.at, "`:` and a type", NAME_RULE);
    return { name, type: this.type(), optional };
  }

  private type(): Type {
    const union: Type[] = [];
    let height = 0;
    do {
      union.push(this.member());
      height = Math.max(height, this.height);
    } while (this.takeSpaced("|"));
    this.height = height;
    return union.length === 1 ? union[0] : { union };
  }

  private member(): Type {
    const start = this.at;
    let type = this.take("(") ? this.group() : this.take("{") ? this.object() : this.primitive();
    for (; this.height <= Limit.Depth && this.take("[]"); this.height++) type = { array: type };
    if (this.height > Limit.Depth) {
      throw this.syntaxError(TOO_DEEP, start, "use `any` for the inner levels");
    }
    return type;
  }

  private group(): Type {
    if (++this.openParens > Limit.Depth) throw this.syntaxError(TOO_DEEP, this.at - 1);
    this.skipBlanks();
    const type = this.type();
    this.skipBlanks();
    this.expect(")", "`|` or `)`");
    this.openParens--;
    return type;
  }

  private object(): Type {
    if (++this.openBraces > Limit.Depth) throw this.syntaxError(TOO_DEEP, this.at - 1);
    const names = new Set<string>();
    let height = 0;
    const object = this.list("}", () => {
      const field = this.field(names, "field");
      height = Math.max(height, this.height);
      return field;
    });
    this.height = height + 1;
    this.openBraces--;
    return { object };
  }

  private primitive(): Type {
    const start = this.at;
    const word = this.name("a type");
    this.height = 0;
    const primitive = PRIMITIVES.find((each) => each === word);
    if (primitive) return primitive;
    const meant = Object.keys(FOREIGN_NAMES).find((name) => FOREIGN_NAMES[name].test(word));
    const advice = meant ? didYouMean(meant, word) : guess(word, PRIMITIVES);
    const hint = advice ?? `the simple types are ${PRIMITIVES.join(", ")}`;
    throw this.syntaxError(`there is no type ${quote(word)}`, start, hint);
  }

  private list<T>(closer: string, item: (previous: T | undefined) => T): T[] {
    const items: T[] = [];
    this.skipBlanks();
    if (this.take(closer)) return items;
    do items.push(item(items.at(-1)));
    while (this.takeSpaced(","));
    this.skipBlanks();
    this.expect(closer, `\`,\` or \`${closer}\``);
    return items;
  }

  private name(what: string): string {
    const start = this.at;
    if (!isNameStart(this.bytes[start])) throw expected(this.bytes, start, what);
    this.at = skipWord(this.bytes, start);
    return Utf8.decode(this.bytes, start, this.at);
  }

  private take(text: string): boolean {
    const found = Utf8.hasText(this.bytes, this.at, text);
    if (found) this.at += text.length;
    return found;
  }

  /** Takes `text` and the blanks around it, or nothing. */
  private takeSpaced(text: string): boolean {
    const at = skipBlanks(this.bytes, this.at);
    const found = Utf8.hasText(this.bytes, at, text);
    if (found) this.at = skipBlanks(this.bytes, at + text.length);
    return found;
  }

  private expect(text: string, what: string): void {
    if (!this.take(text)) throw expected(this.bytes, this.at, what);
  }

  private skipBlanks(): void {
    this.at = skipBlanks(this.bytes, this.at);
  }

  private syntaxError(reason: string, start: number, hint?: Hint): SpanError {
    return syntaxErrorAt(reason, start, this.at, hint);
  }
}
