import type { Declaration, ExtraFields, FsonlError } from "@fsonl/core";
import {
  ByteWriter,
  EncodedText,
  JsonPrinter,
  type Line,
  LineReader,
  Signature,
  Tape,
  Token,
} from "@fsonl/core/internal";
import type { Flow, Pipeline } from "@fsonl/engine/internal";
import { readLines } from "./read-lines.js";

interface ParseSettings {
  /** At most one of these three is set. `schema` prints the directives instead of the entries. */
  readonly raw?: boolean;
  readonly schema?: boolean;
  readonly allowUnknown?: boolean;
  readonly given: Iterable<Declaration>;
  readonly extraFields: ExtraFields;
}

/** What `fsonl parse` prints: a JSON value a line, with every digit kept. Notes are comments here. */
export function* entriesToJson(source: Pipeline, settings: ParseSettings): Flow<Uint8Array> {
  const { raw, schema, allowUnknown, given, extraFields } = settings;
  const reader = new LineReader(raw || schema ? [] : given);
  const { line, scope } = reader;
  const printer = new EntryPrinter(line);
  let firstError: FsonlError | undefined;

  const print = () => {
    if (line.declaration && schema) printer.declaration(line.declaration);
    if (line.declaration) scope.crossCheck(line.declaration, line.typeSpan());
    if (!line.isEntry || schema) return;
    const declaration = raw ? undefined : scope.declarations.get(line.typeName());
    if (!declaration && (raw || allowUnknown)) return printer.raw();
    const signature = declaration && Signature.of(declaration);
    // The binder throws unless the entry fits after all.
    if (!signature?.bindTokens(line, printer.slots)) scope.bind(line, extraFields);
    if (signature) printer.bound(signature, extraFields === "preserve");
  };

  yield* readLines(source, reader, printer.out, () => {
    reader.read();
    try {
      if (!firstError) print();
    } catch (error) {
      // Printing ends here, but reading goes on: a syntax error further down wins.
      firstError = reader.locate(error);
    }
  });
  if (firstError) throw firstError;
}

class EntryPrinter {
  readonly out = new ByteWriter();
  readonly slots: number[] = [];
  /** Names recur, and encoding one costs more than finding it. */
  private readonly keys = new Map<string, EncodedText>();

  constructor(private readonly line: Line) {}

  raw(): void {
    const { out, line } = this;
    out.text(`{"type": "${line.typeName()}", "positional": `);
    this.positional(0);
    out.text(', "named": {');
    for (let index = line.positionalCount; index < line.count; index++) {
      out.text(`${index > line.positionalCount ? ", " : ""}"${line.argumentName(index)}": `);
      this.value(line.values[index]);
    }
    out.text("}}\n");
  }

  bound({ declaration, parameters, named }: Signature, keepsExtra: boolean): void {
    const { out, line, slots } = this;
    out.text(`{"type": "${declaration.name}"`);
    for (const { index, parameter, defaultText } of parameters) {
      const { name, kind } = parameter;
      if (kind === "named" && slots[index] === Token.None && defaultText === undefined) continue;
      this.key(name);
      if (kind === "variadic") this.positional(index);
      else if (slots[index] !== Token.None) this.value(slots[index]);
      else JsonPrinter.spaced.print(out, Tape.of(defaultText ?? ""), 0);
    }
    for (let index = line.positionalCount; keepsExtra && index < line.count; index++) {
      if (named.has(line.argumentName(index))) continue;
      out.text(`, "${line.argumentName(index)}": `);
      this.value(line.values[index]);
    }
    out.text("}\n");
  }

  declaration(declaration: Declaration): void {
    const params = Signature.of(declaration).parameters.map(({ parameter, defaultText }) => {
      const { name, kind, type, optional } = parameter;
      const shape = JSON.stringify({
        name,
        kind: kind === "named" ? kind : "positional",
        type,
        optional,
        variadic: kind === "variadic",
        has_default: defaultText !== undefined,
      });
      // Types hold nothing but names, so these commas and colons are all structure.
      return `${shape.slice(0, -1).replace(/[,:]/g, "$& ")}, "default": ${defaultText ?? "null"}}`;
    });
    this.out.text(`{"@schema": "${declaration.name}", "params": [${params.join(", ")}]}\n`);
  }

  private key(name: string): void {
    const key = this.keys.get(name) ?? EncodedText.of(`, "${name}": `);
    this.keys.set(name, key);
    this.out.encoded(key);
  }

  private positional(first: number): void {
    const { out, line } = this;
    out.text("[");
    for (let index = first; index < line.positionalCount; index++) {
      if (index > first) out.text(", ");
      this.value(line.values[index]);
    }
    out.text("]");
  }

  private value(token: number): void {
    JsonPrinter.spaced.print(this.out, this.line.tape, token);
  }
}
