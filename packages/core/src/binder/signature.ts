import { TextMap } from "../bytes/text-map.js";
import type { Declaration, Parameter } from "../declarations/declaration.js";
import type { Tape } from "../json/tape.js";
import { Token } from "../json/token.js";
import { Rule } from "./rule.js";

export interface ParameterRule {
  readonly parameter: Parameter;
  readonly index: number;
  /** For a variadic parameter, the rule of one argument. */
  readonly rule: Rule;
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

/** A declaration, arranged for binding. */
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
      const rule = kind === "variadic" ? new Rule(type).arrays[0] : new Rule(type);
      return { parameter, index, rule, defaultText };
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
   * `Token.None`. True means that the entry fits. False means that `findEntryErrors` must decide,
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
}
