import { lstatSync } from "node:fs";
import { FsonlError } from "@fsonl/core";
import { plural, SpanError } from "@fsonl/core/internal";
import { Compression, Flow, type Task } from "@fsonl/engine/internal";
import { FileError, inFile } from "../errors.js";
import { openFeed } from "../files/feeds.js";
import { statOf } from "../files/paths.js";
import { haveSameText, withoutNotes } from "../verify/compare.js";
import { followsOptions, isWithin, readDirectives } from "./directives.js";
import type { Outcome } from "./job.js";
import { SourceReader } from "./source-reader.js";

const SHOWN_BY_DIRECTIVES = /^--(shared-schema|tag|no-tag|name|named|stream)$/;

/** The outcome if the output exists and can stay. Undefined if it has to be written. */
export function* checkExisting(reader: SourceReader): Task<Outcome | undefined> {
  const { settings, rejects } = reader;
  const { output } = reader.job;
  const own = inFile(output, () => lstatSync(output, { throwIfNoEntry: false }));
  if (!own) return undefined;
  const stats = statOf(output);
  if (stats?.isDirectory())
    throw new FileError(`the output ${output} is a folder`, "move it away, or pass --out-dir");
  const { records, difference, isAsAsked } = stats?.isFile()
    ? yield* match(reader)
    : { records: 0, difference: "it is not a file", isAsAsked: false };
  const skipped = { status: "skipped", records, outputBytes: stats?.size } as const;
  if (!difference && isAsAsked) return skipped;
  if (difference || settings.force) rejects.discard();
  if (settings.force) return undefined;
  const counts = difference ? yield* countRecords(reader, stats?.isFile() === true) : undefined;
  if (counts && own.isFile() && counts.inOutput < counts.inSource) {
    const schema = reader.setup.to.plan ? yield* unlessInvalid(readDirectives(reader)) : "";
    const mayGrow =
      schema === "" || (schema !== undefined && followsOptions(schema, settings.options));
    if (mayGrow && (yield* isStartOfSource(reader, counts.inOutput))) {
      reader.earlier = { stats: own, schema };
      return undefined;
    }
  }

  // Advice to replace the output must not be given if the source is what is wrong.
  const { report } = reader;
  yield* Flow.consume((yield* reader.prepare()).chunks);
  reader.refuseWrongEncoding();
  if (counts) throw explainMismatch(output, counts, difference);
  reader.report = report;
  const flags = settings.shapingFlags;
  const what =
    flags.length > 0
      ? `so ${flags.join(" and ")} ${flags.length > 1 ? "were" : "was"} not applied`
      : "though it is laid out differently";
  report?.notices.add(
    `${output} has the source's data and was kept, ${what}; pass --force to write it anew`,
  );
  return skipped;
}

/** Whether the output has the source's data, and if so, whether it is written as is now asked. */
function* match(reader: SourceReader, willReplace = false) {
  const { from, to } = reader.setup;
  const { options, shapingFlags } = reader.settings;
  const isLog = from.lines && to.lines && (from.isJsonLines || to.isJsonLines);
  // What is a loss in reading is none in text that is kept, so there only writing is strict.
  const isStrict = from.name !== to.name || !to.outlining;
  const verifier = yield* reader.read({ keepsRejects: true, isStrict });
  reader.report = verifier.context.report;
  // Keys that are not sorted yet are no difference in the data.
  const comparison = yield* verifier.compare({ ignoresOrder: options.sortKeys, willReplace });
  if (willReplace && !comparison.difference) return { ...comparison, isAsAsked: true };
  if (isLog && (comparison.difference ? to.plan : shapingFlags.length === 0))
    return { ...comparison, isAsAsked: true };
  if (!comparison.difference) {
    const isAsAsked =
      (isLog ? yield* judgeByDirectives(reader) : undefined) ??
      (yield* hasSameText(reader, { ignoresNotes: true }));
    // Nothing is written, so what writing would say does not apply.
    if (isLog || !isAsAsked) reader.report = verifier.context.report;
    return { ...comparison, isAsAsked };
  }
  // Losses make the data differ. Then the text has to be what would be written.
  reader.rejects.discard();
  const isSame = yield* hasSameText(reader);
  return { ...(isSame ? yield* reader.verify() : comparison), isAsAsked: isSame };
}

/** A schema that has grown gives another text than a new one would, so the directives have to tell. */
function* judgeByDirectives(reader: SourceReader): Task<boolean | undefined> {
  const { options, shapingFlags, sharedSchema } = reader.settings;
  if (!reader.setup.to.plan || !shapingFlags.every((flag) => SHOWN_BY_DIRECTIVES.test(flag)))
    return undefined;
  const schema = yield* unlessInvalid(readDirectives(reader));
  if (schema === undefined) return false;
  if (sharedSchema !== undefined) return isWithin(schema, sharedSchema);
  return followsOptions(schema, options) || undefined;
}

/** Whether the output has what the source's first records would give, and nothing else. */
function* isStartOfSource({ job, setup, settings }: SourceReader, head: number): Task<boolean> {
  if (settings.options.tail !== undefined) return false;
  const options = { ...settings.options, head };
  const changes = { options, triesShortWay: false, dryRun: true };
  const start = new SourceReader(job, setup, { ...settings, ...changes });
  try {
    return !(yield* match(start, true)).difference;
  } finally {
    start.close();
  }
}

/** Whether the output has the text that would be written now. */
function* hasSameText(reader: SourceReader, { ignoresNotes = false } = {}): Task<boolean> {
  const { chunks } = yield* reader.prepare();
  const output = openFeed(reader.job.output);
  try {
    const texts = [chunks, Compression.unpack(output.chunks(), reader.setup.platform)];
    const [wanted, stored] = ignoresNotes ? texts.map(withoutNotes) : texts;
    // If the source is at fault, the next pass over it says so.
    return (yield* unlessInvalid(haveSameText(wanted, stored))) ?? false;
  } finally {
    output.close();
  }
}

/** The result of a task, or undefined if it meets a text that cannot be read. */
function* unlessInvalid<T>(task: Task<T>): Task<T | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof FsonlError || error instanceof SpanError) return undefined;
    throw error;
  }
}

function* countRecords(reader: SourceReader, isFile: boolean) {
  const verifier = yield* reader.read();
  const inSource = yield* verifier.countSource();
  const inOutput = isFile ? yield* verifier.countOutput({ skipInvalid: true }) : 0;
  return { inSource, inOutput };
}

/** After a log is rotated, its output may be the only copy of the records that it had. */
function explainMismatch(
  output: string,
  { inSource, inOutput }: { inSource: number; inOutput: number },
  difference: string | undefined,
): FileError {
  const kept = `${output} exists and does not match the source, so it was kept`;
  if (inOutput <= inSource) {
    const hint = "pass --force to replace it, which loses whatever is only there";
    return new FileError(`${kept}: ${difference}`, hint);
  }
  return new FileError(
    `${kept}: it has ${plural(inOutput, "record")}, and the source has ${plural(inSource, "record")}`,
    "--force would lose records; to keep them, rename the output or pass --out-dir",
  );
}
