import type { Declaration } from "../declarations/declaration.js";
import { formatDirective } from "../declarations/format.js";
import type { Entry } from "../entry.js";
import { SchemaError } from "../errors.js";
import { LineReader } from "../parser/line-reader.js";

declare const entryTypes: unique symbol;

/** The declarations of a set of types, in order. */
export class Schema {
  private readonly declarations = new Map<string, Declaration>();

  /** Reads declarations, one a line, with or without `@schema`. */
  static fromString(text: string): Schema {
    return new Schema().add(text);
  }

  /** Takes the directives of an FSONL text. Its other lines are not looked at. */
  static fromFsonl(text: string): Schema {
    const reader = new LineReader();
    reader.readAll(text, () => reader.readDirective());
    return Schema.of(reader.scope.declarations.values());
  }

  /** @internal */
  static of(declarations: Iterable<Declaration>): Schema {
    const schema = new Schema();
    for (const declaration of declarations) schema.declarations.set(declaration.name, declaration);
    return schema;
  }

  /** Adds the declarations in `text`, or none of them if one is wrong or already here. */
  add(text: string): this {
    const reader = new LineReader();
    reader.readAll(text, () => {
      reader.advance(true);
      const name = reader.line.declaration?.name;
      if (name === undefined || !this.has(name)) return;
      const details = { line: reader.lineNumber, hint: "declare each type once" };
      throw new SchemaError(`\`${name}\` is already declared`, details);
    });
    for (const [name, declaration] of reader.scope.declarations) {
      this.declarations.set(name, declaration);
    }
    return this;
  }

  get(type: string): Declaration | undefined {
    return this.declarations.get(type);
  }

  has(type: string): boolean {
    return this.declarations.has(type);
  }

  typeNames(): string[] {
    return [...this.declarations.keys()];
  }

  [Symbol.iterator](): IterableIterator<Declaration> {
    return this.declarations.values();
  }

  /** The directives, a line each. */
  toString(): string {
    return Array.from(this, (declaration) => `${formatDirective(declaration)}\n`).join("");
  }
}

/** A schema whose entries the compiler knows, as `defineSchema` makes it. */
export interface TypedSchema<Read, Written> extends Schema {
  /** Exists only in the type. */
  readonly [entryTypes]: { read: Read; written: Written };
}

/** The entries that reading with a schema gives. */
export type EntryOf<S extends Schema> = S extends TypedSchema<infer Read, unknown> ? Read : Entry;

/** The entries that can be written with a schema: here, fields with a default may be left out. */
export type InputOf<S extends Schema> =
  S extends TypedSchema<unknown, infer Written> ? Written : UntypedInput;

// The first member admits interfaces, the second object literals with further keys.
type UntypedInput =
  { readonly type: string } | { readonly type: string; readonly [field: string]: unknown };
