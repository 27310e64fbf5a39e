import type { Node } from "@fsonl/convert/kit";

/** Objects that differ in their keys share a schema of at most this many. */
export const MOST_KEYS = 1000;

const enum Seen {
  Int = 1,
  Float = 2,
  Bool = 4,
  Str = 8,
  Array = 16,
  Object = 32,
}

const HINTS: Record<number, string | undefined> = {
  [Seen.Int]: "int",
  [Seen.Float]: "float",
  [Seen.Bool]: "bool",
  [Seen.Str]: "str",
};

/** All the values at one path, with the indexes of arrays left out. The header says what they share. */
export class Place {
  /** The keys of its objects, in the schema's order. */
  keys: string[] = [];
  readonly fields = new Map<string, Place>();
  item: Place | undefined;
  /** Its position among the keys of the place above. */
  index = 0;
  /** How many of its values are not null. */
  count = 0;
  /** Set once its objects have too many keys for one schema. */
  isCrowded = false;
  private seen = 0;
  private isUneven = false;

  get hasSchema(): boolean {
    return this.seen === Seen.Object && !this.isCrowded;
  }

  get hasOnlyArrays(): boolean {
    return this.seen === Seen.Array;
  }

  /** The kind that all its values are written as, if there is one. */
  get hint(): string | undefined {
    const { seen } = this;
    return HINTS[seen & Seen.Object ? (seen & ~Seen.Object) | Seen.Str : seen];
  }

  add(node: Node): void {
    const { kind } = node;
    if (kind === "null") return;
    this.count++;
    if (kind === "string") this.seen |= Seen.Str;
    else if (kind === "number") this.seen |= /[.eE]/.test(node.text) ? Seen.Float : Seen.Int;
    else if (kind === "boolean") this.seen |= Seen.Bool;
    else if (kind === "array") {
      this.seen |= Seen.Array;
      this.item ??= new Place();
      for (const item of node.items) this.item.add(item);
    } else {
      this.seen |= Seen.Object;
      if (this.hasSchema) this.addMembers(node.members);
    }
  }

  private addMembers(members: readonly Node[]): void {
    const { fields } = this;
    const known = fields.size;
    for (const member of members) {
      let field = fields.get(member.key);
      if (!field) {
        field = new Place();
        fields.set(member.key, field);
      }
      field.add(member);
    }
    this.isUneven ||= this.count > 1 && (fields.size > known || members.length < known);
    this.isCrowded = this.isUneven && fields.size > MOST_KEYS;
    if (this.isCrowded) fields.clear();
    else if (fields.size > known) this.order(members);
  }

  /** A new key goes before the next known key of its object, or else last. */
  private order(members: readonly Node[]): void {
    const before = new Map(this.keys.map((key): [string, string[]] => [key, []]));
    let waiting: string[] = [];
    for (const { key } of members) {
      if (!before.has(key)) waiting.push(key);
      else {
        before.set(key, waiting);
        waiting = [];
      }
    }
    this.keys = [...before].flatMap(([key, added]) => [...added, key]).concat(waiting);
    for (const [index, key] of this.keys.entries()) (this.fields.get(key) as Place).index = index;
  }
}
