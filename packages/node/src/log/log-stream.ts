import { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { assertArgument, LineBlocks, Utf8 } from "@fsonl/core/internal";
import { type Block, type Codec, type Flow, Pipeline, type Task } from "@fsonl/engine/internal";
import { pathOf } from "../files/paths.js";
import { writeAll } from "../files/write-all.js";
import { type FileOptions, withCheckedOptions } from "../options.js";
import { nodePlatform } from "../sources/platform.js";
import { appendTo } from "./append.js";
import { formatOfLog } from "./log-format.js";

const HIGH_WATER_MARK = 2 ** 20;
const OPTIONS = ["tag", "name", "named", "schema", "nonFinite"];
const STDERR = 2;
const EXIT_RETRY_MILLISECONDS = 2;

/** Is yielded by the task that appends, when all that was queued is in the log. */
const IDLE = Promise.resolve();

/** Those that have to write what is queued if the process exits. */
const open = new Set<LogStream>();
const flushAll = () => {
  for (const stream of open) stream.flushNow();
};

/** A stream of JSON lines that go to a log, in one batch for each turn of the event loop. */
class LogStream extends Writable {
  readonly report: Pipeline["report"];
  private readonly task: Task<void>;
  private queue = "";
  private isEnding = false;

  /** `form` says whether the lines are the model's, or have yet to be checked. */
  constructor(
    private readonly path: string,
    to: Codec,
    options: FileOptions,
    form: Block["form"],
  ) {
    super({ decodeStrings: false, highWaterMark: HIGH_WATER_MARK });
    const pipeline = new Pipeline({ ...options, stream: true }, nodePlatform()).setFormats(to, to);
    const blocks = () => this.blocks(form, pipeline.context.maxSize);
    this.report = pipeline.report;
    this.task = appendTo(path, pipeline, { shape: "list", blocks });
    if (open.add(this).size === 1) process.on("exit", flushAll);
  }

  /** The text is queued here and not by `Writable`, whose buffer could not be reached at an exit. */
  add(text: string, done?: (error?: Error | null) => void): boolean {
    if (!this.writableEnded) this.queue += text;
    return super.write(text, done);
  }

  flush(): Promise<void> {
    if (this.writableEnded || this.errored) return finished(this);
    return new Promise((resolve, reject) =>
      this.add("", (error) => (error ? reject(error) : resolve())),
    );
  }

  /** Writes what is queued without returning to the event loop, as far as that can be done. */
  flushNow(): void {
    const sleeper = new Int32Array(new SharedArrayBuffer(4));
    try {
      // Waiting for the lock goes on without its promise. Waiting for a compressor throws.
      while (this.step()) Atomics.wait(sleeper, 0, 0, EXIT_RETRY_MILLISECONDS);
    } catch (error) {
      const reason =
        error instanceof Error ? error.message : "close a compressed log before exiting";
      writeAll(STDERR, Utf8.encode(`${this.path}: the last records were not written: ${reason}\n`));
    }
  }

  override _writev(_: unknown, done: (error?: Error) => void): void {
    setImmediate(() => this.run().then(() => done(), done));
  }

  override _final(done: (error?: Error) => void): void {
    this.isEnding = true;
    this.run().then(() => done(), done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (open.delete(this) && open.size === 0) process.off("exit", flushAll);
    this.task.return();
    done(error);
  }

  private async run(): Promise<void> {
    for (let pause = this.step(); pause; pause = this.step()) await pause;
  }

  /** Works until the task has to wait, and gives what for. Undefined if there is nothing left to write. */
  private step(): Promise<void> | undefined {
    const { done, value } = this.task.next();
    return done || value === IDLE ? undefined : value;
  }

  private *blocks(form: Block["form"], maxSize: number): Flow<Block> {
    const lines = new LineBlocks(maxSize);
    // An empty block has the log read, so that one which cannot be appended to is refused at once.
    yield { bytes: new Uint8Array(0), form, count: 0 };
    while (!this.isEnding || this.queue !== "") {
      const text = this.queue;
      this.queue = "";
      for (const bytes of lines.push(Utf8.encode(text))) yield { bytes, form, count: 0 };
      if (this.queue === "" && !this.isEnding) yield IDLE;
    }
    for (const bytes of lines.end()) yield { bytes, form, count: 0 };
  }
}

/** Opens a log, and resolves once it is known to be one. */
export function openStream(
  given: string | URL,
  options: FileOptions,
  form: "model" | "source",
): Promise<LogStream> {
  const path = pathOf(given);
  assertArgument(typeof path === "string", "the log", "a path", given);
  return withCheckedOptions(options, OPTIONS, [path], async () => {
    const stream = new LogStream(path, await formatOfLog(path, undefined), options, form);
    const ignore = () => {};
    await stream.once("error", ignore).flush();
    return stream.off("error", ignore);
  });
}
