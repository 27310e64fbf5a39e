import { extname } from "node:path";
import { transform } from "@fsonl/convert/internal";
import { formatOfSource } from "../formats/choose.js";
import { FORMAT_NAMES, type FormatName, formatOfPath, loadFormat } from "../formats/table.js";
import { writeOutput } from "../io/output.js";
import { withSource } from "../io/source.js";
import type { Terminal } from "../io/terminal.js";
import { Refusal } from "../messages/problem.js";
import { MOST_THREADS, Pool } from "../threads/pool.js";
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
  const options = await toOptions(flags, terminal);
  const pool = new Pool(flags.jobs, MOST_THREADS);
  const expectsRecords =
    flags.schema !== undefined || flags.tag !== undefined || flags.skipInvalid === true;
  await withSource(path, { options, terminal, pool }, async (source) => {
    const { name, input, context } = source;
    const from = await formatOfSource(source, flags.from, expectsRecords);
    const named = flags.to ?? formatOfPath(flags.output);
    const to = named ?? (from === "fsonl" ? "ndjson" : "fsonl");
    if (flags.schema !== undefined && from !== "fsonl" && to !== "fsonl") {
      const hint = "to check records against it, convert them to FSONL";
      throw new Refusal(`--schema does not apply from ${from} to ${to}`, hint, "usage");
    }
    const readings = to === "fsonl" && flags.schema === undefined ? 2 : 1;
    if (from === "ndjson" || from === "fsonl") pool.expect(source.size * readings);
    await writeOutput(
      transform(input, await loadFormat(from), await loadFormat(to), context),
      flags.output,
      terminal,
    );
    if (!named && extname(flags.output ?? "") !== "") {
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
