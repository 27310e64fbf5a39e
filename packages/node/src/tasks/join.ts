import { statSync } from "node:fs";
import { type Feed, type Pipeline, Replay, Task } from "@fsonl/engine/internal";
import { withFile } from "../errors.js";
import type { OnRead } from "../files/event-loop.js";
import { openFeed } from "../files/feeds.js";
import { isSameFile } from "../files/paths.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { withAdvice, withInputFile } from "../sources/source.js";
import { type Choices, choicesOf } from "./choices.js";

/** Gathers several inputs for `Pipeline.readAll`: a file as it was when first seen, and a pipe in a spool. */
export class JoinedInputs {
  readonly inputs: Parameters<Pipeline["readAll"]>[0][number][] = [];
  size = 0;
  /** The options that made the output, if that is FSONL and also one of the inputs. */
  choices: Choices | undefined;
  /** Adds the name of the input being read to an error, which may come from a writer as well as a reader. */
  locate = (error: unknown) => error;
  private readonly spools: Replay[] = [];

  constructor(
    private readonly output: string,
    private readonly onRead: OnRead,
  ) {}

  add(path: string, options: FileOptions, host: Host): Promise<void> {
    return withInputFile(path, { options, host }, async (source) => {
      const format = await source.findFormat(options.from, true);
      const { name, feed, input, context, syntaxAdvice } = source;
      const offset = this.size;
      this.size += source.size;
      let reopen: () => Feed;
      if (feed.isRepeatable) {
        const stats = statSync(path);
        if (format.plan && isSameFile(path, this.output)) this.choices = await choicesOf(source);
        reopen = () => openFeed(path, (count, at) => this.onRead(count, offset + at), stats);
      } else {
        const spool = new Replay(input.chunks(false), context.platform);
        this.spools.push(spool);
        await Task.run(spool.fill(), host.signal);
        reopen = () => ({ chunks: () => spool.read(true), isRepeatable: true, isDecoded: true });
      }
      const open = () => {
        this.locate = (error) => withFile(name, withAdvice(error, syntaxAdvice));
        return reopen();
      };
      this.inputs.push({ name, format, access: context.access, open });
    });
  }

  close(): void {
    for (const spool of this.spools) spool.close();
  }
}
