import type { Source, Span } from "@fsonl/convert/kit";
import type { List, Table, Value } from "./values.js";

/** What the statements of one file do to its tables. */
export class Tables {
  /** Overwritten values. They are evaluated only to find their errors. */
  readonly replaced: Value[] = [];
  readonly root: Table;

  constructor(private readonly source: Source) {
    this.root = this.create();
  }

  create(span?: Span): Table {
    return { kind: "object", members: new Map(), owner: this.source, span };
  }

  /** `key = value` */
  set(from: Table, key: readonly string[], value: Value, place: Span): void {
    this.put(this.parentOf(from, key, place, false), key[key.length - 1], value, place);
  }

  /** `[key]` */
  open(key: readonly string[], place: Span): Table {
    const parent = this.parentOf(this.root, key, place, true);
    const name = key[key.length - 1];
    const known = parent.members.get(name);
    const table = known?.kind === "object" ? this.writable(known) : this.create(place);
    if (known?.kind === "object")
      parent.members.set(name, table.span ? table : { ...table, span: place });
    else this.put(parent, name, table, place);
    return table;
  }

  /** `[[key]]` */
  append(key: readonly string[], place: Span): Table {
    const parent = this.parentOf(this.root, key, place, true);
    const name = key[key.length - 1];
    const empty: List = { kind: "array", items: [], owner: this.source, span: undefined };
    const known = parent.members.get(name) ?? empty;
    if (known.kind !== "array") throw this.conflictError(name, "an array", place);
    const [list, table] = [this.writable(known), this.create(place)];
    list.items.push(table);
    parent.members.set(name, list);
    return table;
  }

  /** `include "path"` */
  merge(table: Table, included: Table, place: Span): void {
    for (const [key, value] of included.members) {
      const known = table.members.get(key);
      if (known?.kind === "object" && value.kind === "object") {
        const merged = this.writable(known);
        this.source.nested(() => this.merge(merged, value, place), place);
        table.members.set(key, merged);
      } else this.put(table, key, value, place);
    }
  }

  /** Overriding an included value is intended, so only overwriting a value of this file is a loss. */
  private put({ members }: Table, name: string, value: Value, place: Span): void {
    const { source } = this;
    const known = members.get(name);
    if (known) this.replaced.push(known);
    if (known?.owner === source && value.owner === source) source.lose("duplicate-key", place);
    members.set(name, value);
  }

  /** The table that holds the last part of a dotted key. In a header, an array of tables means its last table. */
  private parentOf(from: Table, key: readonly string[], place: Span, isHeader: boolean): Table {
    let table = from;
    for (let index = 0; index < key.length - 1; index++) {
      const known = table.members.get(key[index]) ?? this.create();
      const list = isHeader && known.kind === "array" ? this.writable(known) : undefined;
      const inner = list ? list.items.at(-1) : known;
      if (inner?.kind !== "object") throw this.conflictError(key[index], "a table", place);
      const next = this.writable(inner);
      list?.items.splice(-1, 1, next);
      table.members.set(key[index], list ?? next);
      table = next;
    }
    return table;
  }

  private writable<T extends Table | List>(container: T): T {
    const { source: owner } = this;
    if (container.owner === owner) return container;
    return container.kind === "object"
      ? { ...container, owner, members: new Map(container.members) }
      : { ...container, owner, items: [...container.items] };
  }

  private conflictError(name: string, wanted: string, place: Span): Error {
    const reason = `${JSON.stringify(name)} has a value already, which is not ${wanted}`;
    return this.source.error(reason, "rename one of them", place);
  }
}
