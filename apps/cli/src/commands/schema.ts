import { fsonl } from "@fsonl/convert";
import { Codec, Task } from "@fsonl/engine/internal";
import { Mapping } from "@fsonl/mapping/internal";
import { withEachInput } from "@fsonl/node/internal";
import { toJsonSchema, toTypeScript } from "@fsonl/tools";
import { printNotice } from "../messages/diagnostics.js";
import { terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";
import { readSchemaFile, type Shard } from "./schema-file.js";

/** Prints the directives and notes that fit all the files. */
export async function infer(paths: string[], flags: Flags): Promise<number> {
  const shards: Shard[] = [];
  const options = { ...flags };
  await withEachInput(orStdin(paths), { options, host: terminal }, async (source, pool) => {
    // Inferring is one of the two passes of a conversion.
    pool.expect(source.size / 2);
    const to = Codec.of(fsonl);
    source.setFormats(await source.findFormat(flags.from, true), to);
    const data = await Task.run(source.read());
    const plan = to.plan && (await Task.run(to.plan(data, source.context)));
    const mapping = Mapping.read(plan?.schema());
    for (const notice of source.report.notices) printNotice(notice, source.name);
    shards.push({ name: source.name, mapping });
    // The first input with objects chooses the tag for all.
    if (mapping.types.some(({ form }) => form === "members")) {
      options.tag ??= mapping.tag === null ? false : JSON.parse(mapping.tag);
    }
  });
  return print(Mapping.merge(shards).toString());
}

export async function merge(paths: string[]): Promise<number> {
  const shards: Shard[] = [];
  for (const path of paths) shards.push(await readSchemaFile(path));
  return print(Mapping.merge(shards).toString());
}

export async function exportSchema(path: string, flags: Flags): Promise<number> {
  const { mapping } = await readSchemaFile(path);
  const declarations = mapping.types.map((type) => type.declaration);
  const convert = flags.to === "ts" ? toTypeScript : toJsonSchema;
  return print(convert(declarations));
}

function print(text: string): number {
  terminal.print(text);
  return 0;
}
