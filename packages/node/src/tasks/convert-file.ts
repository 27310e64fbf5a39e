import { extname } from "node:path";
import type { Loss } from "@fsonl/convert";
import { between, finish } from "@fsonl/convert/internal";
import { formatOfPath, formats } from "@fsonl/formats";
import { checkOutputName } from "@fsonl/formats/internal";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { Refusal } from "../problem.js";
import { closing, formatOfSource, loadCodec, withSource } from "../sources/source.js";
import { MOST_THREADS, Pool } from "../threads/pool.js";
import { openOutput } from "./output.js";

/** What a conversion has to say. */
export interface FileResult {
  readonly losses: Loss[];
  /** Advice that is not about a change. */
  readonly notices: string[];
}

/**
 * Converts a file. Each format comes from its option, else from the file's extension, and the
 * input's else from its content. The output appears only when it is complete.
 */
export function convertFile(
  input: string,
  output: string,
  options: FileOptions = {},
): Promise<FileResult> {
  return runConversion(input, output, options, { signal: options.signal });
}

export async function runConversion(
  path: string,
  output: string,
  options: FileOptions,
  host: Host,
): Promise<FileResult> {
  checkOutputName(output, options.to !== undefined);
  const write = openOutput(output, host);
  const pool = new Pool(options.jobs, MOST_THREADS);
  const hasSchema = options.schema !== undefined;
  const expectsRecords = hasSchema || options.tag !== undefined || options.skipInvalid === true;
  return withSource(path, { options, host, pool }, async (source) => {
    const from = await formatOfSource(source, options.from, expectsRecords);
    const named = options.to ?? formatOfPath(output)?.name;
    const to = await loadCodec(named ?? (from.name === "fsonl" ? "ndjson" : "fsonl"), "to");
    if (hasSchema && !from.reading?.schema && !to.writing?.schema) {
      const hint = "to check records against it, convert them to FSONL";
      throw new Refusal(`--schema does not apply from ${from.name} to ${to.name}`, hint, "usage");
    }
    if (from.lines) pool.expect(source.size * (to.name === "fsonl" && !hasSchema ? 2 : 1));
    const context = between(source.context, from, to);
    const data = await finish(from.read(source.input, context), host.signal);
    await write(
      closing(source, to.write(data, context)),
      data.shape === "document" || !from.isQuick,
    );
    const { losses, notices } = context.report;
    if (!named && extname(output) !== "") {
      const names = formats.map(({ name }) => name).join(", ");
      notices.add(
        `written as ${to.name}, since the output's extension is unknown; --to takes ${names}`,
      );
    }
    return { losses, notices: [...notices] };
  }).finally(() => pool.close());
}
