import type { Node } from "@fsonl/convert/kit";

/** Objects that differ in their keys share a schema of at most this many. */
export const MAX_KEYS = 1000;

const enum KindFlag {
  Int = 1,
  Float = 2,
  Bool = 4,
  Str = 8,
  Array = 16,
  Object = 32,
}

const HINTS: Record<number, string | undefined> = {
  [KindFlag.Int]: "int",
  [KindFlag.Float]: "float",
  [KindFlag.Bool]: "bool",
  [KindFlag.Str]: "str",
};

/** Statistics of all the values at one path, ignoring array indexes. The header is made from them. */
export class PathStats {
  /** The keys of its objects, in the schema's order. */
  keys: string[] = [];
  readonly fields = new Map<string, PathStats>();
  item: PathStats | undefined;
  /** Its position among its parent's keys. */
  index = 0;
  /** How many of its values are not null. */
  count = 0;
  /** Set once its objects have too many keys for one schema. */
  hasTooManyKeys = false;
  private kinds = 0;
  private keysDiffer = false;

  get hasSchema(): boolean {
    return this.kinds === KindFlag.Object && !this.hasTooManyKeys;
  }

  get hasOnlyArrays(): boolean {
    return this.kinds === KindFlag.Array;
  }

  /** The kind that all its values are written as, if there is one. */
  get hint(): string | undefined {
    const { kinds } = this;
    return HINTS[kinds & KindFlag.Object ? (kinds & ~KindFlag.Object) | KindFlag.Str : kinds];
  }

  add(node: Node): void {
    const { kind } = node;
    if (kind === "null") return;
    this.count++;
    if (kind === "string") this.kinds |= KindFlag.Str;
    else if (kind === "number")
      this.kinds |= /[.eE]/.test(node.text) ? KindFlag.Float : KindFlag.Int;
    else if (kind === "boolean") this.kinds |= KindFlag.Bool;
    else if (kind === "array") {
      this.kinds |= KindFlag.Array;
      this.item ??= new PathStats();
      for (const item of node.items) this.item.add(item);
    } else {
      this.kinds |= KindFlag.Object;
      if (this.hasSchema) this.addMembers(node.members);
    }
  }

  private addMembers(members: readonly Node[]): void {
    const { fields } = this;
    const known = fields.size;
    for (const member of members) {
      let field = fields.get(member.key);
      if (!field) {
        field = new PathStats();
        fields.set(member.key, field);
      }
      field.add(member);
    }
    this.keysDiffer ||= this.count > 1 && (fields.size > known || members.length < known);
    this.hasTooManyKeys = this.keysDiffer && fields.size > MAX_KEYS;
    if (this.hasTooManyKeys) fields.clear();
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
    for (const [index, key] of this.keys.entries())
      (this.fields.get(key) as PathStats).index = index;
  }
}
