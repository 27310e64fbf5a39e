import type { ConvertOptions } from "@fsonl/convert";
import { ParseError } from "@fsonl/core";
import { joinHints } from "@fsonl/core/internal";
import {
  type Codec,
  codecOf,
  consume,
  createContext,
  type Flow,
  Input,
  type Opened,
  runAsync,
} from "@fsonl/engine/internal";
import { chooseFormat, formatNamed } from "@fsonl/formats/internal";
import { refuseEmptyArchive } from "../files/compression.js";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { FileSpool } from "../files/spool.js";
import type { OnRead } from "../files/turns.js";
import { unpackingOnce } from "../files/unpacked.js";
import type { Host } from "../host.js";
import { blame } from "../problem.js";
import type { Pool } from "../threads/pool.js";
import { withAccess } from "./includes.js";
import { nodePlatform } from "./platform.js";

/** A file or standard input, ready to be read. */
export interface Source extends Opened {
  /** As messages call it. */
  readonly name: string;
  /** 0 if it is not known. */
  readonly size: number;
  readonly feed: OpenFeed;
  /** Is added to the hint of a syntax error. */
  syntaxAdvice?: string;
}

interface Access {
  readonly options: ConvertOptions;
  readonly host: Host;
  readonly pool?: Pool;
  /** Set if the stored bytes will be read more than once, so that a pipe is spooled first. */
  readonly isReread?: boolean;
  readonly onRead?: OnRead;
}

export function nameOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** Opens a file or standard input for `use`, and puts its name on any error that has none yet. */
export async function withSource<T>(
  path: string,
  { options, host, pool, isReread, onRead }: Access,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const name = host.stdin ? nameOf(path) : path;
  let feed: OpenFeed | undefined;
  let source: Source | undefined;
  const spool = new FileSpool();
  try {
    feed = path === "-" && host.stdin ? { ...host.stdin(), close() {} } : openFeed(path, onRead);
    refuseEmptyArchive(path);
    const context = createContext(
      withAccess(options, feed.isRepeatable ? path : undefined),
      nodePlatform(pool),
    );
    feed = unpackingOnce(path, feed, context.platform, onRead);
    if (isReread && !feed.isRepeatable) {
      await runAsync(
        consume(feed.chunks(), (chunk) => spool.append(chunk)),
        host.signal,
      );
      feed = { chunks: () => spool.read(), isRepeatable: true, close: feed.close };
    }
    source = { name, size: feed.size ?? 0, feed, input: new Input(feed, context), context };
    return await use(source);
  } catch (error) {
    throw blame(name, withAdvice(error, source?.syntaxAdvice));
  } finally {
    source?.input.close();
    feed?.close();
    spool.close();
  }
}

/** The format that was named, else that of the extension, else that of the content. */
export async function formatOfSource(
  source: Source,
  named: string | undefined,
  expectsRecords: boolean,
): Promise<Codec> {
  if (named !== undefined) return loadCodec(named, "from");
  const { format, advice } = await chooseFormat(source, expectsRecords);
  source.syntaxAdvice = advice;
  return codecOf(await format.load());
}

export async function loadCodec(name: string, option?: string): Promise<Codec> {
  return codecOf(await formatNamed(name, option).load());
}

export function withAdvice(error: unknown, advice: string | undefined): unknown {
  if (!advice || !(error instanceof ParseError)) return error;
  return new ParseError(error.reason, { ...error, hint: joinHints(error.hint, advice) });
}

/** A flow that closes its source when it ends, since Windows cannot replace a file that is open. */
export function* closing({ feed }: Source, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  yield* chunks;
  feed.close();
}
