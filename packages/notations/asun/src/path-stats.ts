import type { Node } from "@fsonl/convert/kit";

/** Objects that differ in their keys share a schema of at most this many. */
export const MAX_KEYS = 1000;

/** What values are written as. Objects that have no schema are strings. */
type Kind = "int" | "float" | "bool" | "str" | "array" | "object" | "mixed";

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
  kind: Kind | undefined;
  private keysDiffer = false;

  add(node: Node): void {
    if (node.kind === "null") return;
    this.count++;
    const kind = kindOf(node);
    if (!this.kind) this.kind = kind;
    else if (this.kind !== kind) this.kind = isText(this.kind) && isText(kind) ? "str" : "mixed";
    if (this.kind === "object") this.addMembers(node.members);
    else if (this.kind === "array") {
      this.item ??= new PathStats();
      for (const item of node.items) this.item.add(item);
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
    if (this.keysDiffer && fields.size > MAX_KEYS) {
      this.kind = "str";
      fields.clear();
    } else if (fields.size > known) this.order(members);
  }

  /** A new key goes before the next known key of its object, or else last. */
  private order(members: readonly Node[]): void {
    const before = new Map(this.keys.map((key): [string, string[]] => [key, []]));
    const waiting: string[] = [];
    for (const { key } of members) {
      if (before.has(key)) before.set(key, waiting.splice(0));
      else waiting.push(key);
    }
    this.keys = [...before].flatMap(([key, added]) => [...added, key]).concat(waiting);
    for (const [index, key] of this.keys.entries())
      (this.fields.get(key) as PathStats).index = index;
  }
}

function kindOf({ kind, text }: Node): Kind {
  if (kind === "array" || kind === "object") return kind;
  if (kind === "number") return /[.eE]/.test(text) ? "float" : "int";
  return kind === "boolean" ? "bool" : "str";
}

function isText(kind: Kind): boolean {
  return kind === "str" || kind === "object";
}
