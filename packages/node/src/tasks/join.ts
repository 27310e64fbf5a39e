import { type Stats, statSync } from "node:fs";
import {
  type Block,
  type Codec,
  type Context,
  consume,
  contextFor,
  type Data,
  type Feed,
  type Flow,
  Input,
  readData,
  runAsync,
  withFormats,
} from "@fsonl/engine/internal";
import { openFeed } from "../files/feeds.js";
import { FileSpool } from "../files/spool.js";
import type { OnRead } from "../files/turns.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { blame } from "../problem.js";
import { formatOfSource, withAdvice, withSource } from "../sources/source.js";
import { type Choices, choicesOf } from "./append.js";

const NO_BYTES = new Uint8Array(0);

/** An input that can be read again: a file as it was when it was first seen, or a pipe's spool. */
interface Part {
  readonly path: string;
  readonly name: string;
  readonly format: Codec;
  readonly advice: string | undefined;
  readonly access: Context["access"];
  readonly stored: Stats | FileSpool;
  /** The size of the inputs before it. */
  readonly offset: number;
}

/** The records of several inputs as one list. Only one of them is open at a time. */
export class Join {
  readonly parts: Part[] = [];
  size = 0;
  /** Those of the input that is the output too, if it is FSONL. */
  choices: Choices | undefined;
  private current: Part | undefined;

  constructor(
    private readonly output: string,
    private readonly onRead: OnRead,
  ) {}

  async add(path: string, options: FileOptions, host: Host): Promise<void> {
    await withSource(path, { options, host }, async (source) => {
      const { name, feed, input, context } = source;
      const format = await formatOfSource(source, options.from, true);
      const stored = feed.isRepeatable ? statSync(path) : new FileSpool();
      if (format.name === "fsonl" && !(stored instanceof FileSpool) && this.isOutput(stored)) {
        this.choices = await choicesOf(source);
      }
      this.parts.push({
        path,
        name,
        format,
        advice: source.syntaxAdvice,
        access: context.access,
        stored,
        offset: this.size,
      });
      this.size += source.size;
      if (stored instanceof FileSpool)
        await runAsync(
          consume(input.chunks(false), (chunk) => stored.append(chunk)),
          host.signal,
        );
    });
  }

  data(context: Context, to: Codec): Data {
    return {
      shape: "list",
      blocks: (prepass) => this.blocks(contextFor(prepass, context), to),
    };
  }

  /** Puts the name of the input in hand on an error, which may come from a writer as well as a reader. */
  blame(error: unknown): unknown {
    return this.current ? blame(this.current.name, withAdvice(error, this.current.advice)) : error;
  }

  close(): void {
    for (const { stored } of this.parts) if (stored instanceof FileSpool) stored.close();
  }

  private isOutput({ dev, ino }: Stats): boolean {
    const output =
      this.output === "-" ? undefined : statSync(this.output, { throwIfNoEntry: false });
    return output?.dev === dev && output.ino === ino;
  }

  private *blocks(shared: Context, to: Codec): Flow<Block> {
    for (const part of this.parts) {
      // Once this is taken, no thread is busy with the input before.
      yield { bytes: NO_BYTES, form: "model", count: 0, begins: "list" };
      const { stored, format, access } = part;
      this.current = part;
      shared.report.file = part.name;
      const isSpooled = stored instanceof FileSpool;
      const context = withFormats(
        {
          ...shared,
          access,
          options: isSpooled ? { ...shared.options, encoding: "utf-8" } : shared.options,
        },
        format,
        to,
      );
      const feed: Feed & { close?(): void } = isSpooled
        ? { chunks: () => stored.read(), isRepeatable: true }
        : openFeed(part.path, (count, at) => this.onRead(count, part.offset + at), stored);
      const input = new Input(feed, context);
      try {
        const data = yield* readData(format, input, context);
        yield { bytes: NO_BYTES, form: "model", count: 0, begins: data.shape };
        yield* data.blocks(false);
      } finally {
        input.close();
        feed.close?.();
      }
    }
  }
}
