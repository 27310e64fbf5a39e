import { TextMap } from "../bytes/text-map.js";
import { type Field, membersOf, type Type } from "../declarations/declaration.js";
import type { Tape } from "../json/tape.js";
import { Kind, Token } from "../json/token.js";
import { checkType } from "./type-check.js";

const PRIMITIVE_KINDS = {
  string: Kind.String | Kind.Special,
  number: Kind.Number,
  bool: Kind.Bool,
  null: Kind.Null,
  any: Kind.All,
};

/** A type, arranged so that a value is only tried against members of its own kind. */
export class Rule {
  /** The kinds that fit without a look inside. */
  readonly kinds: number = 0;
  /** The item rule of each array member. */
  readonly arrays: Rule[] = [];
  readonly objects: ObjectRule[] = [];

  constructor(readonly type: Type) {
    for (const member of membersOf(type)) {
      if (typeof member === "string") this.kinds |= PRIMITIVE_KINDS[member];
      else if ("array" in member) this.arrays.push(new Rule(member.array));
      else this.objects.push(new ObjectRule(member.object));
    }
  }

  /** True if the token certainly has the type. On false, `checkType` decides. */
  fits(tape: Tape, token: number): boolean {
    return (this.kinds & tape.kind(token)) !== 0 || this.containerFits(tape, token);
  }

  /** Why the value called `name` does not have the type, and the token inside it that is wrong. */
  check(name: string, tape: Tape, token: number): { reason: string; token: number } | undefined {
    const error = this.fits(tape, token) ? undefined : checkType(this, tape.value(token), [name]);
    return error && { reason: error.reason, token: tape.find(token, error.path) };
  }

  private containerFits(tape: Tape, token: number): boolean {
    const { arrays, objects } = this;
    const kind = tape.kind(token);
    if (kind === Kind.Array) {
      for (let index = 0; index < arrays.length; index++) {
        if (arrays[index].itemsFit(tape, token)) return true;
      }
    } else if (kind === Kind.Object) {
      for (let index = 0; index < objects.length; index++) {
        if (objects[index].fits(tape, token)) return true;
      }
    }
    return false;
  }

  private itemsFit(tape: Tape, array: number): boolean {
    const stop = tape.next(array);
    for (let item = array + Token.Size; item < stop; item = tape.next(item)) {
      if (!this.fits(tape, item)) return false;
    }
    return true;
  }
}

interface FieldRule {
  readonly name: string;
  readonly optional: boolean;
  readonly rule: Rule;
  /** The number of the last object that had this field, to detect a repeated key. */
  visit: number;
}

export class ObjectRule {
  readonly fields = new Map<string, FieldRule>();
  readonly requiredCount: number;
  /** The fields by their keys in quotes. */
  private readonly keys = new TextMap<FieldRule>();
  private visits = 0;

  constructor(declared: readonly Field[]) {
    for (const { name, optional, type } of declared) {
      const field = { name, optional, rule: new Rule(type), visit: 0 };
      this.fields.set(name, field);
      this.keys.add(`"${name}"`, field);
    }
    this.requiredCount = declared.filter((field) => !field.optional).length;
  }

  fits(tape: Tape, object: number): boolean {
    const { keys } = this;
    const visit = ++this.visits;
    const stop = tape.next(object);
    let required = 0;
    let previous = keys.start;
    for (let key = object + Token.Size; key < stop; key = tape.nextKey(key)) {
      const slot = keys.find(previous, tape, tape.start(key), tape.end(key));
      if (!slot) return false;
      const field = slot.value;
      if (field.visit === visit || !field.rule.fits(tape, key + Token.Size)) return false;
      field.visit = visit;
      if (!field.optional) required++;
      previous = slot;
    }
    return required === this.requiredCount;
  }
}
