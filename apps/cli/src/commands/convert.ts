import { extname } from "node:path";
import { codecOf, finish } from "@fsonl/convert/internal";
import { formatOfSource } from "@fsonl/formats/internal";
import { checkOutputName } from "@fsonl/formats/internal";
import { FORMAT_NAMES, type FormatName, formatOfPath, loadFormat } from "@fsonl/formats/internal";
import { openOutput } from "@fsonl/node/internal";
import { closing, withSource } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { Refusal } from "@fsonl/node/internal";
import { MOST_THREADS, Pool } from "@fsonl/node/internal";
import { type Flags, toOptions } from "./flags.js";

interface ConvertFlags extends Flags {
  readonly to?: FormatName;
  readonly output?: string;
}

export async function convert(
  path: string | undefined,
  flags: ConvertFlags,
  terminal: Terminal,
): Promise<number> {
  const { output = "-" } = flags;
  checkOutputName(output, flags.to !== undefined);
  const options = await toOptions(flags, terminal);
  const write = openOutput(output, terminal);
  const pool = new Pool(flags.jobs, MOST_THREADS);
  const expectsRecords =
    flags.schema !== undefined || flags.tag !== undefined || flags.skipInvalid === true;
  await withSource(path, { options, terminal, pool }, async (source) => {
    const { name, input, context } = source;
    const from = await formatOfSource(source, flags.from, expectsRecords);
    const named = flags.to ?? formatOfPath(output);
    const to = named ?? (from === "fsonl" ? "ndjson" : "fsonl");
    if (flags.schema !== undefined && from !== "fsonl" && to !== "fsonl") {
      const hint = "to check records against it, convert them to FSONL";
      throw new Refusal(`--schema does not apply from ${from} to ${to}`, hint, "usage");
    }
    const readings = to === "fsonl" && flags.schema === undefined ? 2 : 1;
    const isLines = from === "ndjson" || from === "fsonl";
    if (isLines) pool.expect(source.size * readings);
    const data = await finish(codecOf(await loadFormat(from)).read(input, context));
    const chunks = codecOf(await loadFormat(to)).write(data, context);
    await write(
      closing(source, chunks),
      data.shape === "document" || !(isLines || from === "json"),
    );
    if (!named && extname(output) !== "") {
      context.report.notices.add(
        `written as ${to}, since the output's extension is unknown; --to takes ${FORMAT_NAMES.join(", ")}`,
      );
    }
    const { losses, notices } = context.report;
    if (flags.quiet || losses.length + notices.size === 0) return;
    // Loading the colours opens `process.stdout`, which takes a tenth of a small conversion's time.
    (await import("../messages/warnings.js")).printReport(context.report, name, terminal);
  }).finally(() => pool.close());
  return 0;
}
