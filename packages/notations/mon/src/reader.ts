import { type Builder, readSeries, type Source, type Span } from "@fsonl/convert/kit";
import { expectNext, readName, takeWord } from "./lexer.js";
import { Module } from "./module.js";
import { Parser } from "./parser.js";
import { evaluate, type Value } from "./values.js";

const IMPORT_HINT =
  'write import { Type, &anchor } from "file.mon", or import * as name from "file.mon"';

export function read(source: Source, build: Builder): void {
  const root = load(source, new Map());
  build.tree(root);
  reportVariants(root, source);
}

function reportVariants(value: Value, source: Source): void {
  if (value.kind === "array") for (const item of value.items) reportVariants(item, source);
  else if (value.kind === "object")
    for (const member of value.members.values()) reportVariants(member, source);
  else if (value.enum)
    source.lose("tag-dropped", value.span, "an enum value becomes the name of its variant");
}

/** The files that have been read, by name. */
type Modules = Map<string | undefined, Module>;

/** Reads a file after those that it imports, each of them once. */
function load(source: Source, modules: Modules): Value {
  const module = new Module();
  while (takeWord(source, "import")) readImport(source, module, modules);
  const root = evaluate(new Parser(source, module).root());
  for (const extra of module.unusedValues) evaluate(extra);
  module.loadOrder = modules.size;
  modules.set(source.name, module);
  return root;
}

function readImport(source: Source, module: Module, modules: Modules): void {
  const items: { name: string; isValue: boolean; place: Span }[] = [];
  let namespace: string | undefined;
  if (source.accept("*")) {
    if (!takeWord(source, "as")) throw source.expected("`as`", IMPORT_HINT);
    namespace = readName(source, "a name");
  } else {
    expectNext(source, "{", IMPORT_HINT);
    readSeries(source, "}", () => {
      const start = source.at;
      const isValue = source.take("&");
      const name = readName(source, "a name");
      items.push({ name, isValue, place: source.span(start, source.tokenEnd) });
    });
  }
  if (!takeWord(source, "from")) throw source.expected("`from`", IMPORT_HINT);
  const imported = open(source, modules);
  module.addImport(imported);
  if (namespace !== undefined) module.namespaces.set(namespace, imported);
  for (const { name, isValue, place } of items) {
    const value = imported.exportedValue(name);
    const type = isValue ? undefined : imported.types.get(name);
    if (!value && !type) {
      const hint = "a file offers its own types, its own anchors and the pairs in its root";
      const reason = `that file offers no ${isValue ? "value " : ""}${JSON.stringify(name)}`;
      throw source.error(reason, hint, place);
    }
    if (value) module.importedValues.set(name, value);
    if (type) module.importedTypes.set(name, type);
  }
}

function open(source: Source, modules: Modules): Module {
  source.skipGap();
  const start = source.at;
  const path = readName(source, "a path");
  const place = source.span(start, source.tokenEnd);
  if (path.startsWith("mon:")) {
    const reason = "a path that starts with `mon:` names a schema that MON's own command installs";
    const hint = "copy that file beside this one, and import it by its path";
    throw source.error(reason, hint, place, "file_error");
  }
  return source.include(path, place, (file) => {
    // An imported file adds no data by itself, and so no comments.
    file.keepsComments = false;
    if (!modules.has(file.name)) load(file, modules);
    return modules.get(file.name) as Module;
  });
}
