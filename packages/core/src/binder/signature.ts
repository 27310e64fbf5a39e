import { TextMap } from "../bytes/text-map.js";
import type { Declaration, Parameter } from "../declarations/declaration.js";
import type { Entry, ExtraFields, RawEntry } from "../entry.js";
import type { Tape } from "../json/tape.js";
import { Token } from "../json/token.js";
import { getMember, setMember, type Value } from "../json/values.js";
import { guess, plural, quote } from "../wording.js";
import { checkArgument, type EntryError } from "./entry-error.js";
import { Rule } from "./rule.js";
import { simpleTypeOf } from "./type-check.js";

export interface ParameterRule {
  readonly parameter: Parameter;
  readonly index: number;
  /** For a variadic parameter, the rule of one argument. */
  readonly rule: Rule;
  /** That of its value in a record, which for a variadic parameter is an array. */
  readonly ruleInRecord: Rule;
  /** The default as typed, with all its digits. */
  readonly defaultText: string | undefined;
}

/** The arguments of an entry as the parser leaves them: the positional ones, then the named. */
interface ScannedEntry {
  readonly tape: Tape;
  readonly count: number;
  readonly positionalCount: number;
  readonly values: readonly number[];
  readonly nameStarts: readonly number[];
  readonly nameEnds: readonly number[];
}

/** Caches a signature on its declaration. A `WeakMap`'s values outlive minor collections, and pile up over many small files. */
const SIGNATURE = Symbol("signature");

/** Binds entries to a declaration. */
export class Signature {
  readonly parameters: readonly ParameterRule[];
  /** Not counting the variadic parameter. */
  readonly positionalCount: number = 0;
  readonly variadic: ParameterRule | undefined = undefined;
  readonly named = new Map<string, ParameterRule>();
  readonly requiredNamedCount: number = 0;
  /** The named parameters by the bytes of their names. */
  private readonly names = new TextMap<ParameterRule>();

  private constructor(readonly declaration: Declaration) {
    this.parameters = declaration.parameters.map((parameter, index) => {
      const { type, kind, defaultText } = parameter;
      const ruleInRecord = new Rule(type);
      const rule = kind === "variadic" ? ruleInRecord.arrays[0] : ruleInRecord;
      return { parameter, index, rule, ruleInRecord, defaultText };
    });
    for (const each of this.parameters) {
      const { name, kind, optional } = each.parameter;
      if (kind === "positional") this.positionalCount++;
      else if (kind === "variadic") this.variadic = each;
      else {
        this.named.set(name, each);
        this.names.add(name, each);
        if (!optional) this.requiredNamedCount++;
      }
    }
  }

  static of(declaration: Declaration & { [SIGNATURE]?: Signature }): Signature {
    if (declaration[SIGNATURE]) return declaration[SIGNATURE];
    const signature = new Signature(declaration);
    Reflect.defineProperty(declaration, SIGNATURE, { value: signature });
    return signature;
  }

  /**
   * Binds an entry without building its values: `slots[i]` becomes the token of parameter `i`, or
   * `Token.None`. True means that the entry fits. False means that `findErrors` must decide,
   * for it may yet fit, with an escaped or repeated key or under a lenient policy.
   */
  bindTokens(entry: ScannedEntry, slots: number[]): boolean {
    const { tape, values, positionalCount: given } = entry;
    const { parameters, positionalCount, variadic, names } = this;
    if (given < positionalCount || (given > positionalCount && !variadic)) return false;
    let fits = true;
    for (let index = 0; index < positionalCount; index++) {
      slots[index] = values[index];
      if (!parameters[index].rule.fits(tape, values[index])) fits = false;
    }
    for (let index = positionalCount; variadic && index < given; index++) {
      if (!variadic.rule.fits(tape, values[index])) fits = false;
    }
    for (let index = positionalCount; index < parameters.length; index++) slots[index] = Token.None;
    let required = 0;
    let previous = names.start;
    for (let index = given; index < entry.count; index++) {
      const slot = names.find(previous, tape, entry.nameStarts[index], entry.nameEnds[index]);
      if (!slot?.value.rule.fits(tape, values[index])) fits = false;
      if (!slot) continue;
      slots[slot.value.index] = values[index];
      if (!slot.value.parameter.optional) required++;
      previous = slot;
    }
    return fits && required === this.requiredNamedCount;
  }

  /** Binds an entry that `findErrors` accepts. */
  bind(raw: RawEntry, extraFields: ExtraFields): Entry {
    const entry: Entry = { type: raw.type };
    for (const { parameter, index } of this.parameters) {
      const { name, kind } = parameter;
      let value = kind === "named" ? getMember(raw.named, name) : raw.positional[index];
      if (kind === "variadic") value = raw.positional.slice(index);
      if (value === undefined) value = copyDefault(parameter.default);
      if (value !== undefined) setMember(entry, name, value);
    }
    if (extraFields !== "preserve") return entry;
    for (const [name, value] of Object.entries(raw.named)) {
      if (!this.named.has(name)) setMember(entry, name, value);
    }
    return entry;
  }

  /** Every way in which an entry fails the declaration. The fast paths leave all errors to this. */
  findErrors(raw: RawEntry, extraFields: ExtraFields): EntryError[] {
    const errors = Object.keys(raw.named).map((name) => this.checkName(raw, name, extraFields));
    errors.push(this.checkCount(raw));
    for (const [index, value] of raw.positional.entries()) {
      const parameter = index < this.positionalCount ? this.parameters[index] : this.variadic;
      if (parameter) errors.push(checkArgument(parameter, value, index));
    }
    for (const [name, each] of this.named) {
      const value = getMember(raw.named, name);
      if (value !== undefined) errors.push(checkArgument(each, value, name));
      else if (!each.parameter.optional) {
        const reason = `the argument \`${name}\` is missing`;
        errors.push({ reason, where: "end", hint: `add \`${name}=…\`` });
      }
    }
    return errors.filter((error) => error !== undefined);
  }

  private checkName(raw: RawEntry, name: string, extraFields: ExtraFields): EntryError | undefined {
    if (this.named.has(name) || extraFields === "strip") return undefined;
    const place = { where: [], key: name };
    if (name === "type" || this.parameters.some(({ parameter }) => parameter.name === name)) {
      const hint = `it is positional: drop \`${name}=\``;
      return { reason: `\`${name}\` cannot be given by name`, ...place, hint };
    }
    if (extraFields === "preserve") return undefined;
    const hint = `to allow it, add \`--${name}?: ${simpleTypeOf(raw.named[name])}\` after the directive's last parameter`;
    const advice = guess(name, this.named.keys()) ?? { hint };
    return { reason: `\`${raw.type}\` has no parameter ${quote(name)}`, ...place, ...advice };
  }

  private checkCount({ type, positional, named }: RawEntry): EntryError | undefined {
    const { positionalCount, variadic, parameters } = this;
    if (positional.length < positionalCount) {
      const { name } = parameters[positional.length].parameter;
      const hint = Object.hasOwn(named, name) ? "it cannot be given by name" : undefined;
      return { reason: `the positional argument \`${name}\` is missing`, where: "end", hint };
    }
    if (positional.length === positionalCount || variadic) return undefined;
    const following = parameters[positionalCount]?.parameter.name;
    return {
      reason: `\`${type}\` takes ${plural(positionalCount, "positional argument")}, but this has ${positional.length}`,
      where: [positionalCount],
      hint: following && `did you mean \`${following}=…\`?`,
      fix: following ? (marked) => `${following}=${marked}` : undefined,
    };
  }
}

export function copyDefault(value: Value | undefined): Value | undefined {
  return typeof value === "object" ? structuredClone(value) : value;
}
