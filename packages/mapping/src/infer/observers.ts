import { isName, Kind, type Tape, TextMap, Token } from "@fsonl/core/internal";
import { ANYTHING, type KeyStats, MAX_FIELDS, type ObjectStats, type ValueStats } from "./stats.js";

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

  afford(count: number): boolean {
    this.spent += count;
    return this.spent <= StatsBudget.LIMIT;
  }
}

/** Watches the values at one place in the records. */
export class ValueObserver {
  private kinds = 0;
  private items: ValueObserver | undefined = undefined;
  private members: ObjectObserver | undefined = undefined;

  constructor(
    private readonly budget: StatsBudget,
    private readonly depth: number,
  ) {}

  observe(tape: Tape, token: number): void {
    const kind = tape.kind(token);
    this.kinds |= kind;
    if (kind & Kind.Container && !(this.kinds & ANYTHING)) this.observeContainer(tape, token);
  }

  giveUp(): void {
    this.kinds = ANYTHING;
    this.items = undefined;
    this.members = undefined;
  }

  stats(): ValueStats {
    if (this.kinds & ANYTHING) return { kinds: ANYTHING };
    return { kinds: this.kinds, items: this.items?.stats(), members: this.members?.stats() };
  }

  private observeContainer(tape: Tape, token: number): void {
    if (this.depth >= MAX_TYPE_DEPTH) {
      this.giveUp();
    } else if (tape.kind(token) === Kind.Object) {
      this.members ??= new ObjectObserver(this.budget, this.depth + 1, MAX_FIELDS);
      if (!this.members.observe(tape, token)) this.giveUp();
    } else {
      this.items ??= new ValueObserver(this.budget, this.depth + 1);
      const { items } = this;
      const stop = tape.next(token);
      for (let item = token + Token.Size; item < stop; item = tape.next(item)) {
        items.observe(tape, item);
      }
    }
  }
}

interface Pair {
  readonly follower: KeyObserver;
  count: number;
}

class KeyObserver extends ValueObserver {
  count = 0;
  /** The last attempt in which the key was met, for telling a repeated key. */
  attempt = 0;
  lastPair: Pair | undefined = undefined;
  pairs: Map<KeyObserver, Pair> | undefined = undefined;

  constructor(
    readonly key: string,
    readonly first: number,
    budget: StatsBudget,
    depth: number,
  ) {
    super(budget, depth);
  }
}

/** Watches the objects at one place: the records of a type (at depth 0), or nested ones. */
export class ObjectObserver {
  /** Whether an object was turned away for having more keys than fit. */
  overflowed = false;
  private count = 0;
  private first = 0;
  private attempts = 0;
  private readonly keys = new TextMap<KeyObserver>();
  private readonly byText = new Map<string, KeyObserver>();
  /** The keys of the object in hand. */
  private readonly found: KeyObserver[] = [];

  constructor(
    private readonly budget: StatsBudget,
    private readonly depth: number,
    private readonly maxKeys: number,
  ) {}

  /** Takes the object in, unless no object type can describe it. Then nothing is changed. */
  observe(tape: Tape, object: number): boolean {
    if (
      !this.findKeys(tape, object) &&
      !(this.addKeys(tape, object) && this.findKeys(tape, object))
    ) {
      return false;
    }
    if (this.count++ === 0) this.first = this.budget.offset + tape.start(object);
    const { found } = this;
    const stop = tape.next(object);
    let index = 0;
    for (let key = object + Token.Size; key < stop; key = tape.nextKey(key), index++) {
      const observer = found[index];
      observer.count++;
      observer.observe(tape, key + Token.Size);
      if (index === 0) continue;
      const pair = found[index - 1].lastPair;
      if (pair?.follower === observer) pair.count++;
      else this.countPair(found[index - 1], observer);
    }
    return true;
  }

  stats(): ObjectStats {
    const keys = new Map<string, KeyStats>();
    for (const observer of this.byText.values()) {
      const { key, pairs } = observer;
      const followers = new Map<string, number>();
      if (pairs)
        for (const { follower, count } of pairs.values()) followers.set(follower.key, count);
      keys.set(key, {
        count: observer.count,
        first: observer.first,
        value: observer.stats(),
        followers,
      });
    }
    return { count: this.count, first: this.first, keys };
  }

  /** Fills `found`. False if a key is new or repeated. */
  private findKeys(tape: Tape, object: number): boolean {
    const { keys, found } = this;
    const attempt = ++this.attempts;
    const stop = tape.next(object);
    let previous = keys.start;
    for (let key = object + Token.Size, index = 0; key < stop; key = tape.nextKey(key), index++) {
      const slot = keys.find(previous, tape, tape.start(key), tape.end(key));
      if (!slot || slot.value.attempt === attempt) return false;
      slot.value.attempt = attempt;
      found[index] = slot.value;
      previous = slot;
    }
    return true;
  }

  private addKeys(tape: Tape, object: number): boolean {
    const tokens = tape.fewChildren(object, this.maxKeys);
    if (!tokens) return false;
    const all = new Set<string>();
    const added: { key: string; token: number }[] = [];
    for (const token of tokens) {
      const key = tape.text(token);
      if (all.size === all.add(key).size) return false;
      if (!this.byText.has(key)) added.push({ key, token });
    }
    if (this.byText.size + added.length > this.maxKeys) {
      this.overflowed = true;
      return false;
    }
    // Notes can rename a record's own keys, but a field of an object type has to be a name.
    const isNested = this.depth > 0;
    if (
      isNested &&
      !(added.every(({ key }) => isName(key.slice(1, -1))) && this.budget.afford(added.length))
    ) {
      return false;
    }
    if (!isNested) this.budget.keys += added.length;
    for (const { key, token } of added) {
      const observer = new KeyObserver(
        key,
        this.budget.offset + tape.start(token),
        this.budget,
        this.depth,
      );
      this.keys.add(key, observer);
      this.byText.set(key, observer);
    }
    return true;
  }

  private countPair(key: KeyObserver, follower: KeyObserver): void {
    key.pairs ??= new Map();
    let pair = key.pairs.get(follower);
    if (!pair) {
      if (!this.budget.afford(1)) return;
      pair = { follower, count: 0 };
      key.pairs.set(follower, pair);
    }
    pair.count++;
    key.lastPair = pair;
  }
}
