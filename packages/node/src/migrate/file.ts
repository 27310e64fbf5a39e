import type { Stats } from "node:fs";
import { type Platform, runAsync } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { codeOf } from "../errors.js";
import { refuseEmptyArchive } from "../files/compression.js";
import { type OpenFeed, openFile } from "../files/feeds.js";
import { hasChanged } from "../files/staged-file.js";
import { unpackingOnce } from "../files/unpacked.js";
import { loadCodec } from "../sources/formats.js";
import { withAdvice } from "../sources/source.js";
import { failure, type Job, type Result, type Settings } from "./job.js";
import { CHANGED, Migration } from "./migration.js";

const NOT_LINES = "it was read as JSON lines; if it is one document, pass --from json";

/** The system's codes for a process, or a machine, that has as many files open as it may. */
const NO_DESCRIPTORS = ["EMFILE", "ENFILE"];

/** A result, and whether it is a failure that fewer open files would avoid. */
interface Attempt {
  readonly result: Result;
  readonly lacksDescriptors?: boolean;
}

/** Migrates one file. Whatever goes wrong is in the result, and leaves no output. */
export async function migrateFile(
  job: Job,
  settings: Settings,
  platform: Platform,
  onRead?: (count: number) => void,
  signal?: AbortSignal,
): Promise<Attempt> {
  const { source, output } = job;
  let feed: OpenFeed | undefined;
  let stats: Stats | undefined;
  let migration: Migration | undefined;
  try {
    const formats = { from: await loadCodec(job.from), to: await loadCodec(settings.options.to) };
    refuseEmptyArchive(source);
    const opened = openFile(source, onRead);
    [feed, stats] = [unpackingOnce(source, opened, platform, onRead), opened.stats];
    // An empty file passes for a pipe, which could be read only once.
    const stored = feed.isRepeatable ? feed : { ...feed, chunks: () => [], isRepeatable: true };
    migration = new Migration(job, { feed: stored, stats, platform, ...formats }, settings);
    return { result: await runAsync(migration.run(), signal) };
  } catch (error) {
    // A source that is being written to causes all kinds of errors, and this is their cause.
    const outgrewSchema = settings.sharedSchema !== undefined && stats?.size !== job.size;
    if (stats && (outgrewSchema || hasChanged(source, stats)))
      return { result: failure(source, CHANGED, output) };
    const mayBeDocument = job.from === "ndjson" && formatOfPath(source)?.name === "json";
    return {
      result: failure(source, mayBeDocument ? withAdvice(error, NOT_LINES) : error, output),
      lacksDescriptors: NO_DESCRIPTORS.includes(codeOf(error) ?? ""),
    };
  } finally {
    feed?.close();
    (await migration?.staged?.catch(() => undefined))?.discard();
  }
}
