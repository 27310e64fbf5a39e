import { extname } from "node:path";
import type { BuiltInLossCode, Loss, LossCode } from "@fsonl/convert";
import type { FormatDeclaration } from "@fsonl/convert/kit";
import { assertArgument, Byte } from "@fsonl/core/internal";
import {
  type Codec,
  type Data,
  type Flow,
  keepText,
  map,
  Pipeline,
  runAsync,
} from "@fsonl/engine/internal";
import { formatOfPath, formats } from "@fsonl/formats";
import { COMPRESSED, checkOutputName, formatNamed, loadCodec } from "@fsonl/formats/internal";
import { UsageError } from "../errors.js";
import { isSameFile, pathOf, standsForFiles } from "../files/paths.js";
import { type Host, withCleanup } from "../host.js";
import { type Checked, type FileOptions, fileOptionNames, withCheckedOptions } from "../options.js";
import { nodePlatform } from "../sources/platform.js";
import { type InputFile, withInputFile } from "../sources/source.js";
import { Pool } from "../threads/pool.js";
import { JoinedInputs } from "./join.js";
import { disableOptimiserIfSmall } from "./optimiser.js";
import { type Output, openOutput } from "./output.js";
import { ConversionProgress } from "./progress.js";
import { noteUnusedFlags } from "./unused-flags.js";

const ONE_LINE = 2 ** 20;

/** What a conversion has to say. */
export interface FileResult<Code extends string = LossCode> {
  readonly losses: Loss<Code>[];
  /** Advice that is not about a change. */
  readonly notices: string[];
}

/** Callbacks for reporting on a conversion while it runs. */
interface ConversionListener {
  onLoss?(loss: Loss): void;
  /** How much of the reading is done. It is called only for files. */
  onProgress?(bytesDone: number, bytes: number): void;
  /** Is called with true when nothing can be written until a pipe ends, and with false when it has. */
  onWait?(isWaiting: boolean): void;
}

/**
 * Converts a file, or joins the records of several. Each format comes from its option, else from the
 * file's extension, and an input's else from its content. The output appears only when it is
 * complete, and may be one of the inputs. With `append` it is a log, to which the records are added.
 */
export async function convertFile<From extends string = string, To extends string = string>(
  input: string | URL | readonly (string | URL)[],
  output: string | URL,
  options: Checked<FileOptions, From, To> & { readonly append?: boolean } = {},
): Promise<FileResult<BuiltInLossCode>> {
  const paths = [input].flat().map(pathOf<string>);
  const target = pathOf(output);
  assertArgument(
    paths.length > 0 && paths.every((path) => typeof path === "string"),
    "the input",
    "a path, or an array of them",
    input,
  );
  assertArgument(typeof target === "string", "the output", "a path", output);
  const own = [...fileOptionNames(), "include", "append"];
  return withCheckedOptions(options, own, [...paths, target], async (reword) => {
    const given = { ...options, includeRoot: pathOf(options.includeRoot) };
    const result = await runConversion(paths, target, given, { signal: options.signal });
    return reword(result, [...paths, target]) as FileResult<BuiltInLossCode>;
  });
}

export async function runConversion(
  paths: readonly string[],
  output: string,
  options: FileOptions,
  host: Host,
  listener: ConversionListener = {},
): Promise<FileResult> {
  checkOutputName(output, options.to !== undefined);
  const isExpanded = paths.some(standsForFiles);
  const { files, notices } = isExpanded
    ? await (await import("./expand.js")).expandInputs(paths, options.from, output)
    : { files: paths, notices: [] };
  if (files.length === 0 || (options.append && files.some((file) => isSameFile(file, output)))) {
    throw new UsageError("the output would be added to itself", "name the other inputs only");
  }
  const log = options.append
    ? await (await import("../log/log-format.js")).formatOfLog(output, options.to)
    : undefined;
  const conversion = new FileConversion(
    output,
    { ...options, to: log?.name ?? options.to },
    host,
    listener,
  );
  conversion.notices.push(...notices);
  try {
    const { report } = await (files.length === 1 && !isExpanded
      ? conversion.one(files[0])
      : conversion.several(files));
    conversion.progress.end();
    return { losses: report.losses, notices: [...report.notices, ...conversion.notices] };
  } finally {
    await conversion.pool.close();
  }
}

/** Whether what was guessed to be JSON is one line of a log. Only an array of objects is surely a list. */
async function isOneRecord({ input, syntaxAdvice }: InputFile, guess: Codec): Promise<boolean> {
  if (syntaxAdvice === undefined || !guess.extensions.includes(".json")) return false;
  const head = await runAsync(input.head(({ length }) => length > ONE_LINE));
  return /^(?!\s*\[\s*\{)\s*[^\n]+\s*$/.test(Buffer.from(head).toString());
}

class FileConversion {
  readonly pool: Pool;
  readonly progress: ConversionProgress;
  /** Notices about the file that the output replaces. */
  readonly notices: string[] = [];
  private readonly writeOutput: Output;

  constructor(
    private readonly output: string,
    private readonly options: FileOptions,
    private readonly host: Host,
    private readonly listener: ConversionListener,
  ) {
    this.writeOutput = openOutput(output, host, (notice) => this.notices.push(notice));
    this.progress = new ConversionProgress(listener.onProgress);
    this.pool = new Pool(options.append ? 1 : options.jobs);
  }

  one(path: string): Promise<Pipeline> {
    const { options, host, pool, listener } = this;
    const { onRead } = this.progress;
    const { schema, tag, skipInvalid, stream, append } = options;
    const expectsRecords =
      (schema ?? tag) !== undefined || Boolean(skipInvalid || stream || append);
    // A pipe is read to its end first, so that others need not wait for the log meanwhile.
    const isReread = Boolean(append && !stream);
    if (isReread) listener.onWait?.(true);
    return withInputFile(path, { options, host, pool, onRead, isReread }, async (source) => {
      // Telling the format takes two lines, and the second may be long in coming.
      if (!source.feed.isRepeatable) listener.onWait?.(await this.isAboutToInfer(source));
      const named = options.from ?? ((await this.isEmptyFsonl(source)) ? "fsonl" : undefined);
      let from = await source.findFormat(named, expectsRecords);
      if ((stream || append) && (await isOneRecord(source, from))) from = await loadCodec("ndjson");
      const to = await this.chooseTarget([from], source.size, source);
      const onOutput = disableOptimiserIfSmall(host, source, [from, to], this.progress.work);
      source.setFormats(from, to);
      const waits = !source.feed.isRepeatable && this.infers(to);
      // A file appears only when it is complete.
      const isStaged = stream && !append && this.output !== "-" && !source.feed.isRepeatable;
      listener.onWait?.(waits || isStaged === true);
      const kept = append ? undefined : await runAsync(keepText(source), host.signal);
      if (kept) {
        await this.write(source.closeAfter(kept), true);
        return source;
      }
      const data = await runAsync(source.read(), host.signal);
      if (append) return this.append(source, to, data);
      const chunks = map(source.write(data), (chunk) => {
        if (waits) listener.onWait?.(false);
        onOutput?.(chunk.length);
        return chunk;
      });
      await this.write(source.closeAfter(chunks), data.shape === "document" || !from.isQuick);
      return source;
    });
  }

  async several(paths: readonly string[]): Promise<Pipeline> {
    const { options, host } = this;
    const join = new JoinedInputs(this.output, this.progress.onRead);
    try {
      for (const path of paths) await join.add(path, options, host);
      const from = join.inputs.map(({ format }) => format);
      const kept = options.schema === undefined ? join.choices : undefined;
      const given = Object.entries(options).filter(([, value]) => value !== undefined);
      const pipeline = new Pipeline(
        { ...kept?.options, ...Object.fromEntries(given) },
        nodePlatform(this.pool),
      );
      if (kept?.notice) pipeline.report.notices.add(kept.notice);
      const to = await this.chooseTarget(from, join.size, pipeline);
      pipeline.setFormats(from[0], to);
      const isSlow = !from.every(({ lines }) => lines);
      const text = await runAsync(keepText(pipeline, join.inputs), host.signal);
      if (text) {
        await this.write(text, isSlow);
        return pipeline;
      }
      const data = await runAsync(pipeline.readAll(join.inputs), host.signal);
      if (options.append) return await this.append(pipeline, to, data);
      await this.write(pipeline.write(data), isSlow);
      return pipeline;
    } catch (error) {
      throw join.locate(error);
    } finally {
      join.close();
    }
  }

  private async append(pipeline: Pipeline, to: Codec, data: Data): Promise<Pipeline> {
    const { appendTo } = await import("../log/append.js");
    await withCleanup(this.host, (signal) =>
      runAsync(appendTo(this.output, pipeline, to, data), signal),
    );
    return pipeline;
  }

  private write(chunks: Flow<Uint8Array>, isSlow: boolean): Promise<void> {
    const watched = map(chunks, (chunk) => {
      this.progress.onOutput();
      return chunk;
    });
    return this.writeOutput(watched, isSlow);
  }

  /** Whether the input is read once before anything is written. */
  private infers(to: FormatDeclaration): boolean {
    const { schema, flat, stream, append } = this.options;
    return to.writing?.schema !== undefined && schema === undefined && !flat && !stream && !append;
  }

  /** Whether the input is blank, as after `grep` found nothing, while --schema shows that it is meant as FSONL. */
  private async isEmptyFsonl(source: InputFile): Promise<boolean> {
    const { to = formatOfPath(this.output)?.name, schema } = this.options;
    if (schema === undefined || to === undefined || formatNamed(to, "to").writing?.schema)
      return false;
    return source.isBlank(this.host.signal);
  }

  private async isAboutToInfer({ input }: InputFile): Promise<boolean> {
    const name = this.options.to ?? formatOfPath(this.output)?.name;
    if (name !== undefined) return this.infers(formatNamed(name, "to"));
    const [first] = await runAsync(
      input.head(({ length }) => length > 0),
      this.host.signal,
    );
    return first === Byte.OpenBrace && this.infers(formatNamed("fsonl"));
  }

  /** Chooses the output format, checks the options against it, and sizes the progress bar and the pool. */
  private async chooseTarget(
    from: readonly Codec[],
    size: number,
    { report }: Pipeline,
  ): Promise<Codec> {
    const { options, output } = this;
    const named = options.to ?? formatOfPath(output)?.name;
    const to = await loadCodec(
      named ?? (from.every(({ plan }) => plan) ? "ndjson" : "fsonl"),
      "to",
    );
    if (
      options.schema !== undefined &&
      !to.writing?.schema &&
      !from.some(({ reading }) => reading?.schema)
    ) {
      const hint = "to check records against it, convert them to FSONL";
      throw new UsageError(`--schema does not apply from ${from[0].name} to ${to.name}`, hint);
    }
    if (!named && extname(output.replace(COMPRESSED, "")) !== "") {
      const names = formats.map(({ name }) => name).join(", ");
      report.notices.add(
        `written as ${to.name}, since the output's extension is unknown; --to takes ${names}`,
      );
    }
    for (const notice of noteUnusedFlags(options, from, to)) report.notices.add(notice);
    report.onLoss = this.listener.onLoss;
    const passes = this.infers(to) ? 2 : 1;
    this.progress.expect(size, passes);
    if (from.every(({ lines }) => lines)) this.pool.expect(this.progress.work / 2);
    return to;
  }
}
