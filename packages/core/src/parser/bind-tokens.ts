import type { ObjectRule, Rule, Signature } from "../binder/signature.js";
import { Kind, type Tape, Token } from "../json/tape.js";
import type { Line } from "./line.js";

/**
 * Binds a scanned entry without building its values: `slots[i]` becomes the token of parameter
 * `i`, or `Token.None`. True means that the entry fits. False means that `findEntryErrors` must decide,
 * for it may yet fit, with an escaped or repeated key or under a lenient policy.
 */
export function bindTokens(line: Line, signature: Signature, slots: number[]): boolean {
  const { tape, values, positionalCount: given } = line;
  const { parameters, positionalCount, variadic, names } = signature;
  if (given < positionalCount || (given > positionalCount && !variadic)) return false;
  let fits = true;
  for (let index = 0; index < positionalCount; index++) {
    slots[index] = values[index];
    if (!tokenFits(parameters[index].rule, tape, values[index])) fits = false;
  }
  for (let index = positionalCount; variadic && index < given; index++) {
    if (!tokenFits(variadic.rule, tape, values[index])) fits = false;
  }
  for (let index = positionalCount; index < parameters.length; index++) slots[index] = Token.None;
  let required = 0;
  let previous = names.start;
  for (let index = given; index < line.count; index++) {
    const slot = names.find(previous, tape, line.nameStarts[index], line.nameEnds[index]);
    if (!slot || !tokenFits(slot.value.rule, tape, values[index])) fits = false;
    if (!slot) continue;
    slots[slot.value.index] = values[index];
    if (!slot.value.parameter.optional) required++;
    previous = slot;
  }
  return fits && required === signature.requiredNamedCount;
}

/** True if the token certainly has the type. On false, `findMismatch` decides. */
export function tokenFits(rule: Rule, tape: Tape, token: number): boolean {
  return (rule.kinds & tape.kind(token)) !== 0 || containerFits(rule, tape, token);
}

function containerFits({ arrays, objects }: Rule, tape: Tape, token: number): boolean {
  const kind = tape.kind(token);
  if (kind === Kind.Array) {
    for (let index = 0; index < arrays.length; index++) {
      if (itemsFit(arrays[index], tape, token)) return true;
    }
  } else if (kind === Kind.Object) {
    for (let index = 0; index < objects.length; index++) {
      if (fieldsFit(objects[index], tape, token)) return true;
    }
  }
  return false;
}

function itemsFit(rule: Rule, tape: Tape, array: number): boolean {
  const stop = tape.next(array);
  for (let item = array + Token.Size; item < stop; item = tape.next(item)) {
    if (!tokenFits(rule, tape, item)) return false;
  }
  return true;
}

/** Numbers the objects that are checked, for `FieldRule.visit`. */
const clock = { visits: 0 };

function fieldsFit({ keys, requiredCount }: ObjectRule, tape: Tape, object: number): boolean {
  const visit = ++clock.visits;
  const stop = tape.next(object);
  let required = 0;
  let previous = keys.start;
  for (let key = object + Token.Size; key < stop; key = tape.nextKey(key)) {
    const slot = keys.find(previous, tape, tape.start(key), tape.end(key));
    if (!slot) return false;
    const field = slot.value;
    if (field.visit === visit || !tokenFits(field.rule, tape, key + Token.Size)) return false;
    field.visit = visit;
    if (!field.optional) required++;
    previous = slot;
  }
  return required === requiredCount;
}
