import {
  codecOf,
  finish,
  type Mapping,
  mergeMappings,
  planFsonl,
  writeMapping,
} from "@fsonl/convert/internal";
import { encodeText } from "@fsonl/core/internal";
import { formatOfSource } from "@fsonl/formats/internal";
import { loadFormat } from "@fsonl/formats/internal";
import { readSchemaFile } from "@fsonl/node/internal";
import { nameOf, withSource } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { printNotice } from "../messages/warnings.js";
import { MOST_THREADS, Pool } from "@fsonl/node/internal";
import { toJsonSchema } from "@fsonl/tools/internal";
import { toTypeScript } from "@fsonl/tools/internal";
import type { Flags } from "./flags.js";

export async function infer(paths: string[], flags: Flags, terminal: Terminal): Promise<number> {
  const pool = new Pool(flags.jobs, MOST_THREADS);
  const shards: { name: string; mapping: Mapping }[] = [];
  let { tag } = flags;
  try {
    for (const path of paths.length > 0 ? paths : ["-"]) {
      await withSource(path, { options: { ...flags, tag }, terminal, pool }, async (source) => {
        const { name, input, context } = source;
        pool.expect(source.size);
        const format = await loadFormat(await formatOfSource(source, flags.from, true));
        const mapping = await finish(
          planFsonl(await finish(codecOf(format).read(input, context)), context),
        );
        for (const notice of context.report.notices) printNotice(notice, name, terminal);
        shards.push({ name, mapping });
        // The first input with objects chooses the tag for all.
        if (mapping.types.some(({ form }) => form === "members")) {
          tag ??= mapping.tag === null ? false : JSON.parse(mapping.tag);
        }
      });
    }
  } finally {
    await pool.close();
  }
  return print(writeMapping(mergeMappings(shards)), terminal);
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
