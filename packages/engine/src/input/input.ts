import { Byte, ByteWriter, LineBlocks, SpanError, Utf8 } from "@fsonl/core/internal";
import type { Context, Stored } from "../streams/context.js";
import type { Block } from "../streams/data.js";
import { Flow, type Task } from "../streams/flow.js";
import { Position } from "../streams/stage.js";
import { HEAD_SIZE } from "./head.js";
import { Replay } from "./replay.js";

/** Bytes as they are stored. A chunk is valid until the next is asked for. */
export interface Feed extends Stored {
  /** Whether `chunks` can be called again, as for a file. Other feeds are spooled when need be. */
  readonly isRepeatable: boolean;
  /** All the bytes, if they are few. */
  whole?(): Uint8Array | undefined;
  /** For a platform that has none. It comes with the feed, so that a bundle which reads only strings lacks it. */
  readonly decode?: Context["platform"]["decode"];
  /** Whether the bytes are UTF-8 already, without a mark, whatever the option `encoding` says. */
  readonly isDecoded?: boolean;
  /** It may be called more than once. */
  close?(): void;
}

/** What readers read: UTF-8 without a byte-order mark, whatever the feed holds. */
export class Input {
  private readonly replay: Replay | undefined;
  /** The latest first, since it may be reading an earlier one when they are closed. */
  private readonly spools: Replay[] = [];
  /** A reader may hold one that it has begun, and never be asked for more. */
  private readonly readings: Flow<Uint8Array>[] = [];

  constructor(
    private readonly feed: Feed,
    private readonly context: Context,
  ) {
    if (!feed.isRepeatable) this.replay = this.spool(this.decode(false));
  }

  /** Regroups any chunks into blocks of whole lines. */
  static *wholeLines(chunks: Flow<Uint8Array>, maxSize: number): Flow<Uint8Array> {
    const blocks = new LineBlocks(maxSize);
    yield* Flow.flatMap(chunks, (chunk) => blocks.push(chunk));
    yield* blocks.end();
  }

  /** The bytes from the start. `willReread` says that another reading will follow. */
  chunks(willReread: boolean): Flow<Uint8Array> {
    return this.replay?.read(willReread) ?? this.decode(willReread);
  }

  /** The same, in blocks of whole lines. */
  lines(willReread: boolean, maxSize: number): Flow<Block> {
    const toBlock = (bytes: Uint8Array): Block => ({ bytes, form: "source", count: 0 });
    // A small file is read several times, and setting up its decoding measured a tenth of its time.
    const whole = this.smallText();
    if (whole?.at(-1) === Byte.LineFeed && whole.length <= maxSize) return [toBlock(whole)];
    return Flow.map(Input.wholeLines(this.chunks(willReread), maxSize), toBlock);
  }

  /** All the bytes, if they are few and surely need no decoding. UTF-16 and tar have a NUL near the start. */
  smallText(): Uint8Array | undefined {
    const bytes = this.context.options.encoding === undefined ? this.feed.whole?.() : undefined;
    const startsAsText = bytes && "{/@".includes(String.fromCharCode(bytes[0]));
    return startsAsText && !bytes.subarray(0, HEAD_SIZE).includes(0) ? bytes : undefined;
  }

  /** All the bytes, for the one reading. `what` is the input as the error for its size calls it. */
  *whole(maxSize: number, what: string): Task<Uint8Array> {
    const whole = new ByteWriter();
    try {
      yield* Flow.consume(this.chunks(false), (chunk) => {
        if (whole.length + chunk.length > maxSize)
          throw SpanError.tooLarge(what, maxSize).onLine(undefined);
        whole.append(chunk);
      });
    } catch (error) {
      throw new Position(Utf8.countLines(whole.peek(), 0, whole.length)).locate(error);
    }
    return whole.peek();
  }

  /** The first bytes, as many as it takes for `isEnough`. Faults are left for the real reading. */
  *head(isEnough: (head: Uint8Array) => boolean): Task<Uint8Array> {
    const head = new ByteWriter();
    try {
      yield* Flow.consume(this.chunks(true), (chunk) => {
        head.append(chunk);
        return isEnough(head.peek());
      });
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
    }
    return head.peek();
  }

  /** Spools something made from the input, for as long as the input is open. */
  spool(flow: Flow<Uint8Array>): Replay {
    const replay = new Replay(flow, this.context.platform);
    this.spools.unshift(replay);
    return replay;
  }

  close(): void {
    for (const replay of this.spools) replay.close();
    for (const reading of this.readings) reading[Symbol.iterator]().return?.();
    this.feed.close?.();
  }

  private decode(willReread: boolean): Flow<Uint8Array> {
    const { feed, context } = this;
    const decode = feed.decode ?? context.platform.decode;
    const reading = decode && !feed.isDecoded ? decode(feed, willReread, context) : feed.chunks();
    this.readings.push(reading);
    return reading;
  }
}
