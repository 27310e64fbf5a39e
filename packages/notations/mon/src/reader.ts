import { type Builder, readSeries, type Source, type Span } from "@fsonl/convert/kit";
import { Evaluator } from "./evaluator.js";
import { expect, readName, take, takeWord } from "./lexer.js";
import { Module } from "./module.js";
import { Parser } from "./parser.js";
import type { Value } from "./syntax.js";

const IMPORT_HINT =
  'write import { Type, &anchor } from "file.mon", or import * as name from "file.mon"';

interface ImportedName {
  readonly name: string;
  readonly isValue: boolean;
  readonly place: Span;
}

export function read(source: Source, build: Builder): void {
  const loader = new Loader();
  const root = loader.load(source, new Module());
  build.tree(root);
  if (loader.evaluator.hasVariants) reportVariants(root, source);
}

function reportVariants(value: Value, source: Source): void {
  if (value.kind === "array") for (const item of value.items) reportVariants(item, source);
  else if (value.kind === "object")
    for (const member of value.members.values()) reportVariants(member, source);
  else if (value.enum)
    source.lose("tag-dropped", value.span, "an enum value becomes the name of its variant");
}

/** Reads a file after those that it imports, each of them once. */
class Loader {
  readonly evaluator = new Evaluator();
  private readonly modules = new Map<string | undefined, Module>();

  load(source: Source, module: Module): Value {
    while (takeWord(source, "import")) this.readImport(source, module);
    const root = this.evaluator.evaluate(new Parser(source, module).root());
    for (const extra of module.unusedValues) this.evaluator.evaluate(extra);
    module.loadOrder = this.modules.size;
    this.modules.set(source.name, module);
    return root;
  }

  private readImport(source: Source, module: Module): void {
    const items: ImportedName[] = [];
    let namespace: string | undefined;
    if (take(source, "*")) {
      if (!takeWord(source, "as")) throw source.expected("`as`", IMPORT_HINT);
      namespace = readName(source, "a name");
    } else {
      expect(source, "{", IMPORT_HINT);
      readSeries(source, "}", () => {
        const start = source.at;
        const isValue = source.take("&");
        items.push({
          isValue,
          name: readName(source, "a name"),
          place: source.span(start, source.tokenEnd),
        });
      });
    }
    if (!takeWord(source, "from")) throw source.expected("`from`", IMPORT_HINT);
    const imported = this.open(source);
    module.addImport(imported);
    if (namespace !== undefined) module.namespaces.set(namespace, imported);
    for (const { name, isValue, place } of items) {
      const value = imported.exportedValue(name);
      const type = isValue ? undefined : imported.types.get(name);
      if (!value && !type) {
        const hint = "a file offers its own types, its own anchors and the pairs in its root";
        throw source.error(
          `that file offers no ${isValue ? "value " : ""}${JSON.stringify(name)}`,
          hint,
          place,
        );
      }
      if (value) module.importedValues.set(name, value);
      if (type) module.importedTypes.set(name, type);
    }
  }

  private open(source: Source): Module {
    source.skipGap();
    const start = source.at;
    const path = readName(source, "a path");
    const place = source.span(start, source.tokenEnd);
    if (path.startsWith("mon:")) {
      const reason =
        "a path that starts with `mon:` names a schema that MON's own command installs";
      throw source.error(
        reason,
        "copy that file beside this one, and import it by its path",
        place,
        "file_error",
      );
    }
    return source.include(path, place, (file) => {
      const module = this.modules.get(file.name) ?? new Module();
      // An imported file adds no data by itself, and so no comments.
      file.keepsComments = false;
      if (!this.modules.has(file.name)) this.load(file, module);
      return module;
    });
  }
}
