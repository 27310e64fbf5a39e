import { readData, runAsync, withFormats } from "@fsonl/engine/internal";
import { type Mapping, mergeMappings, planFsonl, writeMapping } from "@fsonl/mapping/internal";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { formatOfSource, loadCodec, withSource } from "../sources/source.js";
import { MOST_THREADS, Pool } from "../threads/pool.js";

/** The directives and notes that fit all the files. */
export async function inferFiles(
  paths: readonly string[],
  options: FileOptions,
  host: Host,
  onNotice: (notice: string, file: string) => void,
): Promise<string> {
  const pool = new Pool(options.jobs, MOST_THREADS);
  const shards: { name: string; mapping: Mapping }[] = [];
  let { tag } = options;
  try {
    for (const path of paths) {
      await withSource(path, { options: { ...options, tag }, host, pool }, async (source) => {
        const { name, input } = source;
        // Inferring is one of the two readings of a conversion.
        pool.expect(source.size / 2);
        const from = await formatOfSource(source, options.from, true);
        const context = withFormats(source.context, from, await loadCodec("fsonl"));
        const mapping = await runAsync(
          planFsonl(await runAsync(readData(from, input, context)), context),
        );
        for (const notice of context.report.notices) onNotice(notice, name);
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
  return writeMapping(mergeMappings(shards));
}
