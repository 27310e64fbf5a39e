import {
  type Context,
  consume,
  createContext,
  type Flow,
  finish,
  Input,
  type Options,
} from "@fsonl/convert/internal";
import { ParseError } from "@fsonl/core";
import { joinHints } from "@fsonl/core/internal";
import { blame } from "../problem.js";
import type { Pool } from "../threads/pool.js";
import { type OpenFeed, openFeed } from "../files/feeds.js";
import { nodePlatform } from "./platform.js";
import { FileSpool } from "../files/spool.js";
import type { Terminal } from "../../../../apps/cli/src/terminal.js";

/** A command's input, ready to be read. */
export interface Source {
  /** As messages call it. */
  readonly name: string;
  /** 0 if it is not known. */
  readonly size: number;
  readonly feed: OpenFeed;
  readonly input: Input;
  readonly context: Context;
  /** Is added to the hint of a syntax error. */
  syntaxAdvice?: string;
}

interface Access {
  readonly options: Options;
  readonly terminal: Terminal;
  readonly pool?: Pool;
  /** Set if the stored bytes will be read more than once, so that a pipe is spooled first. */
  readonly isReread?: boolean;
}

export function isStdin(path: string | undefined): path is undefined | "-" {
  return path === undefined || path === "-";
}

export function nameOf(path: string | undefined): string {
  return isStdin(path) ? "<stdin>" : path;
}

/** Opens a file or standard input for `use`, and puts its name on any error that has none yet. */
export async function withSource<T>(
  path: string | undefined,
  { options, terminal, pool, isReread }: Access,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const name = nameOf(path);
  let feed: OpenFeed | undefined;
  let source: Source | undefined;
  const spool = new FileSpool();
  try {
    feed = isStdin(path) ? undefined : openFeed(path);
    const context = createContext(options, nodePlatform(pool));
    let stored: OpenFeed = feed ?? { ...terminal.stdin(), close() {} };
    if (isReread && !stored.isRepeatable) {
      await finish(consume(stored.chunks(), (chunk) => spool.append(chunk)));
      stored = { chunks: () => spool.read(), isRepeatable: true, close: stored.close };
    }
    const input = new Input(stored, context);
    source = { name, size: feed?.size ?? 0, feed: stored, input, context };
    return await use(source);
  } catch (error) {
    throw blame(name, withAdvice(error, source?.syntaxAdvice));
  } finally {
    source?.input.close();
    feed?.close();
    spool.close();
  }
}

function withAdvice(error: unknown, advice: string | undefined): unknown {
  if (!advice || !(error instanceof ParseError)) return error;
  return new ParseError(error.reason, { ...error, hint: joinHints(error.hint, advice) });
}

/** A flow that closes its source when it ends, since Windows cannot replace a file that is open. */
export function* closing({ feed }: Source, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  yield* chunks;
  feed.close();
}
