import type { ObjectRule, Rule } from "../binder/rule.js";
import { copyDefault, Signature } from "../binder/signature.js";
import { isDigit, isNameStart } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import type { Declaration } from "../declarations/declaration.js";
import type { Entry } from "../entry.js";
import { Kind } from "../json/token.js";
import type { Value } from "../json/values.js";
import { Limit } from "../limits.js";

/**
 * Reads the ordinary entries of one type with the native `JSON.parse`, which builds values
 * several times faster than JavaScript can.
 *
 * It guesses where the arguments are. If each piece then parses as JSON, the guess is the line's
 * only reading. Anything else (a wrong guess, a big integer, any error) gives no result, and the
 * line goes to the real parser.
 */
export class FastEntryParser {
  private readonly signature: Signature;
  /** The values of the named parameters on the current line, by parameter index. */
  private readonly named: (Value | undefined)[];
  /** Where the current line has an `=`. */
  private readonly signs: number[] = [];

  /**
   * An entry with all its keys, since copying one is faster than adding each key. Adding a key to
   * such a copy is slow, so a type with optional keys has no template, and uses `Blank`.
   */
  private readonly template: Entry | undefined;
  private readonly Blank = createPlainClass();

  private constructor(declaration: Declaration) {
    this.signature = Signature.of(declaration);
    const { name, parameters } = declaration;
    const hasFixedKeys = parameters.every((each) => !each.optional || each.default !== undefined);
    const members = parameters.map((each) => `,"${each.name}":null`).join("");
    this.template = hasFixedKeys ? JSON.parse(`{"type":"${name}"${members}}`) : undefined;
    this.named = declaration.parameters.map(() => undefined);
  }

  /** Nothing for a declaration whose entries cannot be built by plain assignment. */
  static for(declaration: Declaration): FastEntryParser | undefined {
    const isPlain = declaration.parameters.every(({ name }) => name !== "__proto__");
    return isPlain ? new FastEntryParser(declaration) : undefined;
  }

  /** `text` is what stands between the parentheses, and holds no CR. */
  read(text: string): Entry | undefined {
    try {
      const end = this.signature.named.size === 0 ? text.length : this.readNamed(text);
      return end < 0 ? undefined : this.build(JSON.parse(`[${text.slice(0, end)}]`));
    } catch {
      return undefined;
    }
  }

  /** Reads named arguments from the right. Returns where the positional ones end, or -1. */
  private readNamed(text: string): number {
    const { named, signs, signature } = this;
    // A loop, because `fill` is a slow call into the runtime.
    for (let index = signature.positionalCount; index < named.length; index++)
      named[index] = undefined;
    let end = text.length;
    let count = 0;
    for (let at = text.indexOf("="); at > 0; at = text.indexOf("=", at + 1)) signs[count++] = at;
    for (let index = count - 1; index >= 0; index--) {
      const equals = signs[index];
      let start = equals;
      while (start > 0 && isWordPart(text.charCodeAt(start - 1))) start--;
      const comma = text.charCodeAt(start - 1) === Byte.Space ? start - 2 : start - 1;
      if (start > 0 && (comma < 1 || text.charCodeAt(comma) !== Byte.Comma)) continue;
      const parameter = signature.named.get(text.slice(start, equals));
      if (!parameter) continue;
      if (named[parameter.index] !== undefined) return -1;
      named[parameter.index] = JSON.parse(text.slice(equals + 1, end));
      end = Math.max(comma, 0);
    }
    // Blanks alone before the first comma would pass as an empty list.
    return end > 0 && end < text.length && text.charCodeAt(0) <= Byte.Space ? -1 : end;
  }

  private build(positional: Value[]): Entry | undefined {
    const { declaration, parameters, positionalCount, variadic } = this.signature;
    if (positional.length < positionalCount) return undefined;
    if (positional.length > positionalCount && !variadic) return undefined;
    const entry: Entry = this.template ? { ...this.template } : new this.Blank(declaration.name);
    for (let index = 0; index < parameters.length; index++) {
      const { parameter, rule } = parameters[index];
      let value = index < positionalCount ? positional[index] : this.named[index];
      if (parameters[index] === variadic) {
        value = positional.slice(index);
        if (!itemsFit(rule, value, -1)) return undefined;
      } else if (value === undefined) {
        if (!parameter.optional) return undefined;
        value = copyDefault(parameter.default);
        if (value === undefined) continue;
      } else if (!fits(rule, value, 0)) return undefined;
      entry[parameter.name] = value;
    }
    return entry;
  }
}

/**
 * A class whose instances are plain objects. V8 learns how many keys to reserve room for in instances
 * of a class, but not in object literals.
 */
function createPlainClass(): new (type: string) => Entry {
  function Plain(this: Entry, type: string): void {
    this.type = type;
  }
  Plain.prototype = Object.prototype;
  return Plain as unknown as ReturnType<typeof createPlainClass>;
}

function isWordPart(code: number): boolean {
  return isNameStart(code) || isDigit(code);
}

/** Whether the value has the type, and `JSON.parse` cannot have changed a number or key in it. */
function fits(rule: Rule, value: Value, depth: number): boolean {
  const { kinds } = rule;
  if (typeof value === "string") return (kinds & Kind.String) !== 0;
  if (typeof value === "number") {
    return (kinds & Kind.Number) !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  }
  if (typeof value !== "object") return (kinds & Kind.Bool) !== 0;
  if (value === null) return (kinds & Kind.Null) !== 0;
  if (depth >= Limit.Depth) return false;
  if (Array.isArray(value)) {
    if (kinds === Kind.All) return itemsFit(rule, value, depth);
    for (const items of rule.arrays) if (itemsFit(items, value, depth)) return true;
  } else if (kinds === Kind.All) {
    for (const key in value) {
      if (mayBeMisread(key) || !fits(rule, value[key], depth + 1)) return false;
    }
    return true;
  } else {
    for (const object of rule.objects) if (fieldsFit(object, value, depth)) return true;
  }
  return false;
}

/**
 * V8 in Node 24 compares a key that it expects with the undecoded text of the next one, cut to the
 * decoded length. So it can take `"\n"` for a lone backslash that an earlier object had there. The
 * cut text always reaches the first escape, so a wrong key holds a backslash. No declared field does.
 */
function mayBeMisread(key: string): boolean {
  return key.includes("\\");
}

function itemsFit(rule: Rule, items: Value[], depth: number): boolean {
  for (let index = 0; index < items.length; index++) {
    if (!fits(rule, items[index], depth + 1)) return false;
  }
  return true;
}

function fieldsFit(rule: ObjectRule, object: Record<string, Value>, depth: number): boolean {
  let required = 0;
  for (const key in object) {
    const field = rule.fields.get(key);
    if (!field || !fits(field.rule, object[key], depth + 1)) return false;
    if (!field.optional) required++;
  }
  return required === rule.requiredCount;
}
