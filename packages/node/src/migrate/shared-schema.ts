import { mkdirSync, readFileSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { Utf8 } from "@fsonl/core/internal";
import { Compression, Pipeline, SourceText, Task } from "@fsonl/engine/internal";
import type { KnownFormat } from "@fsonl/formats";
import { SharedSchema } from "@fsonl/mapping/internal";
import { FileError, inFile, UsageError } from "../errors.js";
import { syncFolder } from "../files/folders.js";
import { followLinks } from "../files/links.js";
import { checkWritable, realPath, statOf } from "../files/paths.js";
import { StagedFile } from "../files/staged-file.js";
import { FileLock } from "../log/lock.js";
import { loadCodec } from "../sources/formats.js";
import { withInputFile } from "../sources/source.js";
import { type JobList, jobAt } from "./batch.js";
import type { Settings } from "./job.js";
import type { MigrateOptions } from "./migrate.js";

/** Refuses what cannot go with a shared schema at `path`. */
export function checkSharedSchema(
  path: string,
  { schema, flat }: MigrateOptions,
  to: KnownFormat,
  reportFile: string | undefined,
): void {
  const refuse = (reason: string, hint: string) => {
    throw new UsageError(`--shared-schema ${reason}`, hint);
  };
  if (schema !== undefined || flat)
    refuse(`cannot be used with ${flat ? "--flat" : "--schema"}`, "leave out one of them");
  if (!to.writing?.schema) refuse(`is for FSONL outputs, not ${to.title}`, "leave it out");
  const isReport = reportFile !== undefined && realPath(reportFile) === realPath(path);
  const isOther = statOf(path)?.isFile() === false;
  if (path === "" || path === "-" || Compression.ofName(path) || isReport || isOther)
    refuse("needs an uncompressed file of its own", "give a name such as schema.fsonl");
}

/** Reads all sources, adds to the file at `path` the types that they need, and gives its text. */
export async function shareSchema(
  path: string,
  jobs: JobList,
  { options, dryRun }: Settings,
  signal: AbortSignal,
): Promise<{ text: string; notices: string[] }> {
  const to = await loadCodec(options.to);
  // If another run extends the file meanwhile, this one starts again from that.
  for (;;) {
    const before = readSchema(path);
    const { context } = new Pipeline({ ...options, schema: before.text });
    const schema = inFile(path, () => new SharedSchema(context));
    for (const index of jobs.ends.keys()) {
      const { source, from } = jobAt(jobs, index);
      await withInputFile(source, { options, host: { signal } }, async (input) => {
        const data = await Task.run(input.setFormats(await loadCodec(from), to).read(), signal);
        if (data.shape !== "document") await Task.run(schema.cover(data, input.context), signal);
      }).catch(() => {
        // A source that fails does so again when it is migrated, and is reported then.
        signal.throwIfAborted();
      });
    }
    const text = extend(before.text, schema.added());
    const isDone = dryRun || (before.stats !== undefined && text === before.text);
    if (isDone || (await Task.run(replace(path, before.text, text), signal)))
      return { text, notices: [...context.report.notices] };
  }
}

function readSchema(path: string): { text: string; stats?: Stats } {
  const stats = statOf(path);
  const text = stats ? inFile(path, () => SourceText.decodeValid(readFileSync(path), 1)) : "";
  return { text, stats };
}

function extend(text: string, added: string): string {
  if (added === "") return text;
  // After the first `@schema`, the lines without one would be entries.
  const isBare = /^\ufeff?[ \t]*\w/m.test(text) && !/^\ufeff?[ \t]*@schema\b/m.test(text);
  const lines = isBare ? added.replace(/(?<=^|\n)@schema /g, "") : added;
  return text + (text === "" || text.endsWith("\n") ? "" : "\n") + lines;
}

/** Puts the text on the disk, before any output relies on it. False if the file has changed. */
function* replace(path: string, expected: string, text: string): Task<boolean> {
  const place = inFile(path, () => followLinks(path));
  inFile(path, () => mkdirSync(dirname(place), { recursive: true }));
  const lock = new FileLock(place);
  let file: StagedFile | undefined;
  try {
    const isLocked = yield* lock.acquire();
    const { text: now, stats } = readSchema(path);
    if (now !== expected) return false;
    // Renaming would get round the file's own permissions.
    if (stats) checkWritable(place, path);
    file = StagedFile.create(place, stats);
    if (!isLocked) throw new FileError(`${path} cannot be locked`, `move ${place}.lock away`);
    file.write(Utf8.encode(text));
    yield* Task.wait(file.seal(true));
    lock.renew();
    file.commit(stats !== undefined);
    syncFolder(dirname(place));
    return true;
  } finally {
    file?.discard();
    lock.release();
  }
}
