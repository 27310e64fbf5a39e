import { Kind, type Tape, TextMap, Token } from "@fsonl/core/internal";
import { DEFAULT_TAG } from "../notes/mapped-type.js";
import { MAX_KEYS, type ObjectStats, type SchemaStats } from "./stats.js";

/** The tag is chosen from this many records. */
export const SAMPLE_SIZE = 1000;

/** Keys that usually say what a record is, best first, without case or punctuation. */
const TELLING_KEYS = [
  /^(type|typename|(event|record|resource|message|msg|entry|object|log)type)$/,
  /^(event|eventname|kind)$/,
  /^(action|op|operation)$/,
  /^(reason|cmd|command|verb)$/,
];

/** A tag with no more values than this suits any number of records. */
const FEW_VALUES = 16;
const MAX_VALUES = 100;
const MAX_VALUE_SIZE = 160;
const LABEL = /^"[A-Za-z_$@]\S*( \S+){0,2}"$/;

/** Roughly what a directive costs in bytes, and each of its parameters beyond the name. */
const DIRECTIVE_COST = 40;
const PARAMETER_COST = 10;

interface Candidate {
  readonly id: number;
  readonly key: string;
  /** Its place in `TELLING_KEYS`, or -1. */
  readonly rank: number;
  /** How many records have a string here. */
  count: number;
  /** For each value, the records that have it. Dropped once there are too many, or one that is no label. */
  groups: Map<string, KeyList[]> | undefined;
}

/** The keys of a record. */
type KeyList = readonly Candidate[];

/** Chooses the key that gives records their type, from a sample of them. */
export class TagChooser {
  private readonly candidates: Candidate[] = [];
  private readonly keys = new TextMap<Candidate>();
  private readonly keyLists: KeyList[] = [];

  observe(tape: Tape, record: number): void {
    if (tape.kind(record) !== Kind.Object) return;
    const keyList: Candidate[] = [];
    let previous = this.keys.start;
    for (const key of tape.fewChildren(record, MAX_KEYS) ?? []) {
      let slot = this.keys.find(previous, tape, tape.start(key), tape.end(key));
      if (!slot && this.candidates.length >= MAX_KEYS * 10) continue;
      slot ??= this.addCandidate(tape.text(key));
      previous = slot;
      keyList.push(slot.value);
      const value = key + Token.Size;
      if (tape.kind(value) === Kind.String) countValue(slot.value, keyList, tape, value);
    }
    this.keyLists.push(keyList);
  }

  /** How the sample spells a key, which may be with escapes. */
  spell(name: string): string {
    return this.candidates.find(({ key }) => JSON.parse(key) === name)?.key ?? JSON.stringify(name);
  }

  has(tag: string): boolean {
    return this.candidates.some(({ key, count }) => key === tag && count > 0);
  }

  /** The key as typed, or null if none is suited. */
  choose(): string | null {
    const type = this.has(DEFAULT_TAG) ? DEFAULT_TAG : null;
    return this.chooseByName() ?? this.bestDivider(this.suited())?.key ?? type;
  }

  private chooseByName(): string | undefined {
    const type = this.candidates.find(({ key, count }) => key === DEFAULT_TAG && count > 0);
    if (type && type.count * 2 >= this.keyLists.length) return type.key;
    const telling = this.suited().filter(({ rank }) => rank >= 0);
    return telling.sort((left, right) => left.rank - right.rank)[0]?.key;
  }

  private suited(): Candidate[] {
    const total = this.keyLists.length;
    return this.candidates.filter(
      ({ count, groups }) =>
        count * 2 >= total && groups && groups.size <= Math.max(FEW_VALUES, count / 4),
    );
  }

  /** The key whose values go with the records' other keys, so that far fewer have to be named. */
  private bestDivider(suited: Candidate[]): Candidate | undefined {
    let best: Candidate | undefined;
    let least = this.cost(this.keyLists) / 2;
    // However the records are divided, each key is declared at least once.
    if (this.cost([this.candidates]) >= least) return undefined;
    for (const candidate of suited.slice(0, MAX_VALUES)) {
      const groups = [...(candidate.groups?.values() ?? [])];
      const tagged = new Set(groups.flat());
      const divided = groups.reduce((sum, group) => sum + this.cost(group), 0);
      // Any key that only one kind of record has sets that kind apart, whatever its values mean.
      if (divided >= this.cost([...tagged]) / 2) continue;
      const cost = divided + this.cost(this.keyLists.filter((keyList) => !tagged.has(keyList)));
      if (cost < least) [best, least] = [candidate, cost];
    }
    return best;
  }

  /** The bytes that one type for these records spends on names. */
  private cost(keyLists: KeyList[]): number {
    const counts = new Int32Array(this.candidates.length);
    for (const keyList of keyLists) for (const { id } of keyList) counts[id]++;
    let cost = keyLists.length > 0 ? DIRECTIVE_COST : 0;
    for (const { id, key } of this.candidates) {
      if (counts[id] > 0) {
        cost += PARAMETER_COST + key.length * (counts[id] < keyLists.length ? counts[id] + 1 : 1);
      }
    }
    return cost;
  }

  private addCandidate(key: string) {
    const id = this.candidates.length;
    const candidate = { id, key, rank: rankOf(key), count: 0, groups: new Map() };
    this.candidates.push(candidate);
    return this.keys.add(key, candidate);
  }
}

/** Whether any sample of the records that gave `stats` would lead to this tag. False proves nothing. */
export function isSureTag(tag: string | null, { types, whole }: SchemaStats): boolean {
  if (whole || types.has(null) !== (tag === null)) return false;
  if (tag === DEFAULT_TAG) return true;
  const asGood = tag === null ? TELLING_KEYS : TELLING_KEYS.slice(0, rankOf(tag) + 1);
  const isRival = (key: string) => key !== tag && rankOf(key) in asGood;
  const fits = ([is, { keys, count }]: [string | null, ObjectStats]) => {
    if ([...keys.keys()].some(isRival)) return false;
    // Records that all have the same keys gain nothing by being divided.
    if (is === null) return [...keys.values()].every((key) => key.count === count);
    // A code unit takes at most three bytes.
    return is.length * 3 <= MAX_VALUE_SIZE && LABEL.test(is);
  };
  return asGood.length > 0 && types.size <= FEW_VALUES && [...types].every(fits);
}

function rankOf(key: string): number {
  const letters = key.toLowerCase().replace(/[^a-z]/g, "");
  return TELLING_KEYS.findIndex((pattern) => pattern.test(letters));
}

function countValue(candidate: Candidate, keyList: KeyList, tape: Tape, value: number): void {
  candidate.count++;
  const { groups } = candidate;
  if (!groups) return;
  if (tape.end(value) - tape.start(value) > MAX_VALUE_SIZE || groups.size > MAX_VALUES) {
    candidate.groups = undefined;
    return;
  }
  const text = tape.text(value);
  const group = groups.get(text);
  if (group) group.push(keyList);
  else if (LABEL.test(text)) groups.set(text, [keyList]);
  else candidate.groups = undefined;
}
