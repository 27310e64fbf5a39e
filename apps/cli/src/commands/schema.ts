import { encodeText } from "@fsonl/core/internal";
import { type Mapping, mergeMappings, writeMapping } from "@fsonl/mapping/internal";
import { inferFiles, nameOf, readSchemaFile } from "@fsonl/node/internal";
import { toJsonSchema, toTypeScript } from "@fsonl/tools";
import { printNotice } from "../messages/warnings.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";

export async function infer(paths: string[], flags: Flags, terminal: Terminal): Promise<number> {
  const onNotice = (notice: string, file: string) => printNotice(notice, file, terminal);
  return print(await inferFiles(orStdin(paths), flags, terminal, onNotice), terminal);
}

export async function merge(paths: string[], terminal: Terminal): Promise<number> {
  const shards: { name: string; mapping: Mapping }[] = [];
  for (const path of paths) {
    shards.push({ name: nameOf(path), mapping: (await readSchemaFile(path, terminal)).mapping });
  }
  return print(writeMapping(mergeMappings(shards)), terminal);
}

export async function exportSchema(
  path: string,
  flags: { to: "ts" | "json-schema" },
  terminal: Terminal,
): Promise<number> {
  const { mapping } = await readSchemaFile(path, terminal);
  const declarations = mapping.types.map((type) => type.declaration);
  return print(
    flags.to === "ts" ? toTypeScript(declarations) : toJsonSchema(declarations),
    terminal,
  );
}

function print(text: string, terminal: Terminal): number {
  terminal.stdout(encodeText(text));
  return 0;
}
