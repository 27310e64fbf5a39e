import type { ConvertOptions } from "@fsonl/convert";
import { ParseError } from "@fsonl/core";
import { Hint } from "@fsonl/core/internal";
import { type Codec, type Flow, Pipeline, Replay, Task } from "@fsonl/engine/internal";
import { chooseFormat } from "@fsonl/formats/internal";
import { withFile } from "../errors.js";
import { refuseEmptyArchive } from "../files/compression.js";
import type { OnRead } from "../files/event-loop.js";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { openOutput } from "../files/output.js";
import { unpackingOnce } from "../files/unpacked.js";
import type { Host } from "../host.js";
import type { Pool } from "../threads/pool.js";
import { loadCodec } from "./formats.js";
import { withIncludesAndEnv } from "./includes.js";
import { nodePlatform } from "./platform.js";

/** The pipeline of a file or standard input, which is open. */
export class InputFile extends Pipeline {
  /** Is added to the hint of a syntax error. */
  syntaxAdvice: string | undefined;

  /** `name` is what messages call it. */
  constructor(
    readonly name: string,
    readonly feed: OpenFeed,
    private readonly host: Host,
    ...settings: ConstructorParameters<typeof Pipeline>
  ) {
    super(...settings);
    this.open(feed);
  }

  /** 0 if it is not known. */
  get size(): number {
    return this.feed.size ?? 0;
  }

  /** The format that was named, else that of the extension, else that of the content. */
  async findFormat(named: string | undefined, expectsRecords: boolean): Promise<Codec> {
    if (named !== undefined) return loadCodec(named, "from");
    const { format, advice } = await chooseFormat(this, this.name, expectsRecords);
    this.syntaxAdvice = advice;
    return loadCodec(format.name);
  }

  /** At least so many of the first bytes, if it has them. */
  head(size: number): Promise<Uint8Array> {
    const isEnough = ({ length }: Uint8Array) => length >= size;
    return Task.run(this.input.head(isEnough), this.host.signal);
  }

  /** Whether it has nothing but white space. */
  async isBlank(): Promise<boolean> {
    const hasText = (bytes: Uint8Array) => bytes.some((byte) => byte > " ".charCodeAt(0));
    return !hasText(await Task.run(this.input.head(hasText), this.host.signal));
  }

  /** Passes chunks on and then closes the file, since Windows cannot replace one that is open. */
  *closeAfter(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
    yield* chunks;
    this.feed.close();
  }

  /** Sends what is made of this input to standard output. */
  print(chunks: Flow<Uint8Array>): Promise<void> {
    return openOutput("-", this.host)(chunks);
  }
}

interface OpenOptions {
  readonly options: ConvertOptions;
  readonly host: Host;
  readonly pool?: Pool;
  /** Set if the stored bytes will be read more than once, so that a pipe is spooled first. */
  readonly isReread?: boolean;
  readonly onRead?: OnRead;
}

/** Opens a file or standard input for `use`, and puts its name on any error that has none yet. */
export async function withInputFile<T>(
  path: string,
  { options, host, pool, isReread, onRead }: OpenOptions,
  use: (source: InputFile) => Promise<T>,
): Promise<T> {
  const name = path === "-" && host.stdin ? "<stdin>" : path;
  let feed: OpenFeed | undefined;
  let source: InputFile | undefined;
  let replay: Replay | undefined;
  try {
    feed = path === "-" && host.stdin ? { ...host.stdin(), close() {} } : openFeed(path, onRead);
    refuseEmptyArchive(path);
    const platform = nodePlatform(pool);
    const allowed = withIncludesAndEnv(options, feed.isRepeatable ? path : undefined);
    feed = unpackingOnce(path, feed, platform, onRead);
    if (isReread && !feed.isRepeatable) {
      replay = new Replay(feed.chunks(), platform);
      await Task.run(replay.fill(), host.signal);
      feed = { chunks: replay.read.bind(replay, true), isRepeatable: true, close: feed.close };
    }
    source = new InputFile(name, feed, host, allowed, platform);
    return await use(source);
  } catch (error) {
    throw withFile(name, withAdvice(error, source?.syntaxAdvice));
  } finally {
    replay?.close();
    (source ?? feed)?.close();
  }
}

/** The first text of a file, unpacked and decoded, for telling what it is. Undefined if it cannot be read. */
export async function startOfFile(path: string, size = 256): Promise<string | undefined> {
  const pipeline = new Pipeline({}, nodePlatform());
  try {
    const { input } = pipeline.open(openFeed(path));
    const head = await Task.run(input.head((bytes) => bytes.length >= size));
    return Buffer.from(head.subarray(0, size)).toString();
  } catch {
    return undefined;
  } finally {
    pipeline.close();
  }
}

export function withAdvice(error: unknown, advice: string | undefined): unknown {
  if (!advice || !(error instanceof ParseError)) return error;
  return new ParseError(error.reason, { ...error, hint: Hint.join(error.hint, advice) });
}
