import { extname } from "node:path";
import type { BuiltInLossCode, Loss, LossCode } from "@fsonl/convert";
import type { FormatDeclaration } from "@fsonl/convert/kit";
import { assertArgument, Byte } from "@fsonl/core/internal";
import { type Codec, Compression, Flow, keepText, Pipeline, Task } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { checkOutputName } from "@fsonl/formats/internal";
import { UsageError } from "../errors.js";
import type { OnRead } from "../files/event-loop.js";
import { type Output, openOutput } from "../files/output.js";
import { isSameFile, pathOf, standsForFiles } from "../files/paths.js";
import { type Host, withCleanup } from "../host.js";
import {
  type Checked,
  type FileOptions,
  fileOptionNames,
  noteUnusedFlags,
  withCheckedOptions,
} from "../options.js";
import { FORMAT_NAMES, formatNamed, loadCodec } from "../sources/formats.js";
import { nodePlatform } from "../sources/platform.js";
import { type InputFile, withInputFile } from "../sources/source.js";
import { Pool } from "../threads/pool.js";
import { JoinedInputs } from "./join.js";
import { disableOptimiserIfSmall } from "./optimiser.js";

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
  const arePaths = paths.length > 0 && paths.every((path) => typeof path === "string");
  assertArgument(arePaths, "the input", "a path, or an array of them", input);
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
  const notices: string[] = [];
  const onNotice = (notice: string) => notices.push(notice);
  const files = isExpanded
    ? await (await import("./expand.js")).expandInputs(paths, options.from, output, onNotice)
    : paths;
  if (files.length === 0 || (options.append && files.some((file) => isSameFile(file, output)))) {
    throw new UsageError("the output would be added to itself", "name the other inputs only");
  }
  const log = options.append
    ? await (await import("../log/log-format.js")).formatOfLog(output, options.to)
    : undefined;
  const settings = { ...options, to: log?.name ?? options.to };
  const write = openOutput(output, host, onNotice);
  const conversion = new FileConversion(output, write, settings, host, listener);
  try {
    const isOne = files.length === 1 && !isExpanded;
    const { report } = await (isOne ? conversion.one(files[0]) : conversion.several(files));
    return { losses: report.losses, notices: [...report.notices, ...notices] };
  } finally {
    await conversion.pool.close();
  }
}

/** Whether what was guessed to be JSON is one line of a log. Only an array of objects is surely a list. */
async function isOneRecord(source: InputFile, guess: Codec): Promise<boolean> {
  if (source.syntaxAdvice === undefined || !guess.extensions.includes(".json")) return false;
  const head = await source.head(ONE_LINE + 1);
  return /^(?!\s*\[\s*\{)\s*[^\n]+\s*$/.test(Buffer.from(head).toString());
}

class FileConversion {
  readonly pool = new Pool(this.options.append ? 1 : this.options.jobs);
  /** The output's format, if an option or its extension names one. */
  private readonly target = this.options.to ?? formatOfPath(this.output)?.name;
  /** The bytes of the inputs, how often they are read, and how far that has come. */
  private readonly progress = { size: 0, passes: 1, pass: 0, done: 0 };

  constructor(
    private readonly output: string,
    private readonly writeOutput: Output,
    private readonly options: FileOptions,
    private readonly host: Host,
    private readonly listener: ConversionListener,
  ) {}

  one(path: string): Promise<Pipeline> {
    const { options, host, pool, listener, onRead, progress } = this;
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
      const work = progress.size * progress.passes;
      const onOutput = disableOptimiserIfSmall(host, source, [from, to], work);
      source.setFormats(from, to);
      const waits = !source.feed.isRepeatable && this.infers(to);
      // A file appears only when it is complete.
      const isStaged = stream && !append && this.output !== "-" && !source.feed.isRepeatable;
      listener.onWait?.(waits || isStaged === true);
      await this.run(source, undefined, !from.readsInSteps, (chunks) =>
        Flow.map(source.closeAfter(chunks), (chunk) => {
          if (waits) listener.onWait?.(false);
          onOutput?.(chunk.length);
          return chunk;
        }),
      );
      return source;
    });
  }

  async several(paths: readonly string[]): Promise<Pipeline> {
    const { options, host } = this;
    const join = new JoinedInputs(this.output, this.onRead);
    try {
      for (const path of paths) await join.add(path, options, host);
      const from = join.inputs.map(({ format }) => format);
      const kept = options.schema === undefined ? join.choices : undefined;
      const given = Object.entries(options).filter(([, value]) => value !== undefined);
      const settings = { ...kept?.options, ...Object.fromEntries(given) };
      const pipeline = new Pipeline(settings, nodePlatform(this.pool));
      if (kept?.notice) pipeline.report.notices.add(kept.notice);
      const to = await this.chooseTarget(from, join.size, pipeline);
      const isSlow = !from.every(({ lines }) => lines);
      await this.run(pipeline.setFormats(from[0], to), join.inputs, isSlow);
      return pipeline;
    } catch (error) {
      throw join.locate(error);
    } finally {
      join.close();
    }
  }

  /** Reads the pipeline's input, or else those that are `joined`, and writes the output through `watch`. */
  private async run(
    pipeline: Pipeline,
    joined: JoinedInputs["inputs"] | undefined,
    isSlow: boolean,
    watch = (chunks: Flow<Uint8Array>) => chunks,
  ): Promise<void> {
    const { host, progress } = this;
    const read = () => Task.run(joined ? pipeline.readAll(joined) : pipeline.read(), host.signal);
    if (this.options.append) {
      const { appendTo } = await import("../log/append.js");
      const task = appendTo(this.output, pipeline, await read());
      await withCleanup(host, (signal) => Task.run(task, signal));
    } else {
      const kept = await Task.run(keepText(pipeline, joined), host.signal);
      const data = kept ? undefined : await read();
      const chunks = Flow.map(data ? pipeline.write(data) : (kept ?? []), (chunk) => {
        // Output comes only from the last pass.
        progress.pass = progress.passes - 1;
        return chunk;
      });
      await this.writeOutput(watch(chunks), isSlow || !data || data.shape === "document");
    }
    if (progress.size > 0) this.listener.onProgress?.(progress.size, progress.size);
  }

  /** Progress goes by the place in the input, since its start is read to tell the format and to choose a tag too. */
  private readonly onRead: OnRead = (_, position) => {
    const { size, passes, pass, done } = this.progress;
    this.progress.done = Math.min(Math.max(done, (pass * size + position) / passes), size);
    if (size > 0) this.listener.onProgress?.(this.progress.done, size);
  };

  /** Whether the input is read once before anything is written. */
  private infers(to: FormatDeclaration): boolean {
    const { schema, flat, stream, append } = this.options;
    return to.writing?.schema !== undefined && schema === undefined && !flat && !stream && !append;
  }

  /** Whether the input is blank, as after `grep` found nothing, while --schema shows that it is meant as FSONL. */
  private async isEmptyFsonl(source: InputFile): Promise<boolean> {
    if (this.options.schema === undefined || this.target === undefined) return false;
    return !formatNamed(this.target, "to").writing?.schema && source.isBlank();
  }

  private async isAboutToInfer(source: InputFile): Promise<boolean> {
    if (this.target !== undefined) return this.infers(formatNamed(this.target, "to"));
    const [first] = await source.head(1);
    return first === Byte.OpenBrace && this.infers(formatNamed("fsonl"));
  }

  /** Chooses the output format, checks the options against it, and sizes the progress bar and the pool. */
  private async chooseTarget(from: Codec[], size: number, { report }: Pipeline): Promise<Codec> {
    const { options, output, target } = this;
    const byDefault = from.every(({ plan }) => plan) ? "ndjson" : "fsonl";
    const to = await loadCodec(target ?? byDefault, "to");
    const takesSchema = to.writing?.schema || from.some(({ reading }) => reading?.schema);
    if (options.schema !== undefined && !takesSchema) {
      const hint = "to check records against it, convert them to FSONL";
      throw new UsageError(`--schema does not apply from ${from[0].name} to ${to.name}`, hint);
    }
    if (!target && extname(Compression.strip(output)) !== "") {
      report.notices.add(
        `written as ${to.name}, since the output's extension is unknown; --to takes ${FORMAT_NAMES}`,
      );
    }
    for (const notice of noteUnusedFlags(options, from, to)) report.notices.add(notice);
    report.onLoss = this.listener.onLoss;
    const passes = this.infers(to) ? 2 : 1;
    Object.assign(this.progress, { size, passes });
    if (from.every(({ lines }) => lines)) this.pool.expect((size * passes) / 2);
    return to;
  }
}
