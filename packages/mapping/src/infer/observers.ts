import { isName, Kind, type Tape, TextMap, Token } from "@fsonl/core/internal";
import {
  ANYTHING,
  type Counted,
  giveUp,
  type KeyStats,
  MAX_FIELDS,
  MAX_KEYS,
  type ObjectStats,
  type ValueStats,
} from "./stats.js";

/** Deeper than this a type is `any`: nobody reads such a directive, and recursive readers choke. */
const MAX_TYPE_DEPTH = 64;

/** What all the observers of one input share. */
export class StatsBudget {
  /** How many nested fields and pairs of neighbouring keys are kept, so that memory stays flat. */
  static readonly LIMIT = 200_000;
  spent = 0;
  /** The keys of all types, which only the caps limit. */
  keys = 0;
  /** The offset in the input of the text on the tape. */
  offset = 0;
  /** Whether a record was turned away for having more keys or types than fit. */
  overflowed = false;

  afford(count: number): boolean {
    this.spent += count;
    return this.spent <= StatsBudget.LIMIT;
  }
}

/** Watches the values at one place in the records. */
export class ValueObserver implements ValueStats {
  kinds = 0;
  items: ValueObserver | undefined = undefined;
  members: ObjectObserver | undefined = undefined;

  observe(tape: Tape, token: number, budget: StatsBudget, depth = 0): void {
    if (this.kinds & ANYTHING) return;
    const kind = tape.kind(token);
    this.kinds |= kind;
    if (kind & Kind.Container) this.observeContainer(tape, token, budget, depth + 1);
  }

  private observeContainer(tape: Tape, token: number, budget: StatsBudget, depth: number): void {
    if (depth > MAX_TYPE_DEPTH) {
      giveUp(this);
    } else if (tape.kind(token) === Kind.Object) {
      this.members ??= new ObjectObserver(budget, depth);
      if (!this.members.observe(tape, token)) giveUp(this);
    } else {
      this.items ??= new ValueObserver();
      const { items } = this;
      const stop = tape.next(token);
      for (let item = token + Token.Size; item < stop; item = tape.next(item)) {
        items.observe(tape, item, budget, depth);
      }
    }
  }
}

interface KnownKey {
  readonly text: string;
  readonly stats: KeyStats & { value: ValueObserver };
  /** The last attempt in which the key was met, for telling a repeated key. */
  attempt: number;
  /** The key that followed it last, and the count of that pair. */
  follower: KnownKey | undefined;
  pair: Counted | undefined;
}

/**
 * Watches the objects at one place: the records of a type (at depth 0), or nested ones. Its `#`
 * fields stay behind when it is sent to another thread.
 */
export class ObjectObserver implements ObjectStats {
  count = 0;
  first = 0;
  readonly keys = new Map<string, KeyStats>();
  readonly #known = new TextMap<KnownKey>();
  /** The keys of the object in hand. */
  readonly #found: KnownKey[] = [];
  readonly #budget: StatsBudget;
  readonly #depth: number;
  #attempts = 0;

  constructor(budget: StatsBudget, depth = 0) {
    this.#budget = budget;
    this.#depth = depth;
  }

  /** Takes the object in, unless no object type can describe it. Then nothing is changed. */
  observe(tape: Tape, object: number): boolean {
    const isKnown = this.findKeys(tape, object);
    if (!isKnown && !(this.addKeys(tape, object) && this.findKeys(tape, object))) return false;
    const found = this.#found;
    const budget = this.#budget;
    const depth = this.#depth;
    if (this.count++ === 0) this.first = budget.offset + tape.start(object);
    const stop = tape.next(object);
    for (let key = object + Token.Size, index = 0; key < stop; key = tape.nextKey(key), index++) {
      const known = found[index];
      known.stats.count++;
      known.stats.value.observe(tape, key + Token.Size, budget, depth);
      if (index === 0) continue;
      const before = found[index - 1];
      if (before.follower !== known) this.findPair(before, known);
      if (before.pair) before.pair.count++;
    }
    return true;
  }

  /** Fills `found`. False if a key is new or repeated. */
  private findKeys(tape: Tape, object: number): boolean {
    const known = this.#known;
    const found = this.#found;
    const attempt = ++this.#attempts;
    const stop = tape.next(object);
    let previous = known.start;
    for (let key = object + Token.Size, index = 0; key < stop; key = tape.nextKey(key), index++) {
      const slot = known.find(previous, tape, tape.start(key), tape.end(key));
      if (!slot || slot.value.attempt === attempt) return false;
      slot.value.attempt = attempt;
      found[index] = slot.value;
      previous = slot;
    }
    return true;
  }

  private addKeys(tape: Tape, object: number): boolean {
    const budget = this.#budget;
    const isNested = this.#depth > 0;
    const most = isNested ? MAX_FIELDS : MAX_KEYS;
    const tokens = tape.fewChildren(object, most);
    const byText = new Map(tokens?.map((token) => [tape.text(token), token]));
    if (byText.size !== tokens?.length) return false;
    const added = [...byText].filter(([text]) => !this.keys.has(text));
    if (this.keys.size + added.length > most) {
      budget.overflowed ||= !isNested;
      return false;
    }
    // Notes can rename a record's own keys, but a field of an object type has to be a name.
    if (isNested && !added.every(([text]) => isName(text.slice(1, -1)))) return false;
    if (isNested && !budget.afford(added.length)) return false;
    if (!isNested) budget.keys += added.length;
    for (const [text, token] of added) {
      const first = budget.offset + tape.start(token);
      const stats = { count: 0, first, value: new ValueObserver(), followers: new Map() };
      this.#known.add(text, { text, stats, attempt: 0, follower: undefined, pair: undefined });
      this.keys.set(text, stats);
    }
    return true;
  }

  private findPair(key: KnownKey, follower: KnownKey): void {
    const { followers } = key.stats;
    const { text } = follower;
    if (!followers.has(text) && this.#budget.afford(1)) followers.set(text, { count: 0 });
    key.follower = follower;
    key.pair = followers.get(text);
  }
}
