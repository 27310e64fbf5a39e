import { lstatSync, statSync } from "node:fs";
import { plural } from "@fsonl/core/internal";
import { consume, type Task } from "@fsonl/engine/internal";
import { Verifier } from "@fsonl/tools/internal";
import { openFeed } from "../files/feeds.js";
import { inFile, Refusal } from "../problem.js";
import type { Outcome } from "./job.js";
import type { Readings } from "./readings.js";

/** The outcome if the output is there and can stay. Nothing if it is to be written. */
export function* checkExisting(readings: Readings): Task<Outcome | undefined> {
  const { job, settings, rejects } = readings;
  const { output } = job;
  if (!inFile(output, () => lstatSync(output, { throwIfNoEntry: false }))) return undefined;
  const stats = inFile(output, () => statSync(output, { throwIfNoEntry: false }));
  if (stats?.isDirectory())
    throw new Refusal(`the output ${output} is a folder`, "move it away, or pass --out-dir");
  const { records, difference, isAsAsked } = stats?.isFile()
    ? yield* match(readings)
    : { records: 0, difference: "it is not a file", isAsAsked: false };
  const skipped = { status: "skipped", records, outputBytes: stats?.size } as const;
  if (!difference && isAsAsked) return skipped;
  if (difference || settings.force) rejects.discard();
  if (settings.force) return undefined;

  // Advice to replace the output must not be given if the source is what is wrong.
  const { report } = readings;
  yield* consume((yield* readings.prepare()).chunks);
  readings.refuseGarbling();
  if (difference) throw yield* explainMismatch(readings, difference, stats?.isFile() === true);
  readings.report = report;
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
function* match(readings: Readings) {
  const { from, to } = readings.setup;
  const { options, shapingFlags } = readings.settings;
  const open = () => openFeed(readings.job.output);
  const isLog = from.lines && to.lines && (from.isJsonLines || to.isJsonLines);
  const [data, context] = yield* readings.read(false, true, true);
  readings.report = context.report;
  // Keys that are not sorted yet are no difference in the data.
  const verdict = yield* new Verifier(from, to, options, options.sortKeys).compare(
    data,
    open,
    context,
  );
  if (isLog && (verdict.difference ? to.plan : shapingFlags.length === 0))
    return { ...verdict, isAsAsked: true };
  if (!verdict.difference) {
    const isAsAsked = yield* hasSameText(readings, { ignoresNotes: true });
    // Nothing is written, so what writing would say does not apply.
    if (isLog || !isAsAsked) readings.report = context.report;
    return { ...verdict, isAsAsked };
  }
  // Losses make the data differ. Then the text has to be what would be written.
  readings.rejects.discard();
  const isSame = yield* hasSameText(readings);
  return { ...(isSame ? yield* readings.verify(open) : verdict), isAsAsked: isSame };
}

function* hasSameText(readings: Readings, { ignoresNotes = false } = {}): Task<boolean> {
  const { chunks } = yield* readings.prepare();
  const output = openFeed(readings.job.output);
  return yield* readings.verifier.hasText(output, chunks, readings.setup, ignoresNotes);
}

/** After a log is rotated, its output may be the only copy of the records that it had. */
function* explainMismatch(readings: Readings, difference: string, isFile: boolean): Task<Refusal> {
  const { job, verifier } = readings;
  const [data, context] = yield* readings.read(false, false);
  const inSource = yield* verifier.count(data, context);
  const inOutput = isFile ? yield* verifier.countOutput(() => openFeed(job.output), context) : 0;
  const kept = `${job.output} exists and does not match the source, so it was kept`;
  if (inOutput <= inSource) {
    const hint = "pass --force to replace it, which loses whatever is only there";
    return new Refusal(`${kept}: ${difference}`, hint);
  }
  return new Refusal(
    `${kept}: it has ${plural(inOutput, "record")}, and the source has ${plural(inSource, "record")}`,
    "--force would lose records; to keep them, rename the output or pass --out-dir",
  );
}
