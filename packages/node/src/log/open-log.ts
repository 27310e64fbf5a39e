import { finished } from "node:stream/promises";
import type { ConvertOptions, Loss } from "@fsonl/convert";
import { assertArgument } from "@fsonl/core/internal";
import { Call } from "@fsonl/engine/internal";
import { openStream } from "./log-stream.js";

/** The options of a log. `schema` is where its types start from. */
export type LogOptions = Pick<
  ConvertOptions,
  "tag" | "name" | "named" | "schema" | "nonFinite" | "strict" | "skipInvalid" | "maxSize"
>;

/** An open log. It is a Node `Writable` of records, which the type leaves unsaid so as not to need Node's types. */
export interface Log {
  /** Queues a record, or throws if it cannot be written. False asks to wait for `drain`. */
  write(record: unknown, done?: (error?: Error | null) => void): boolean;
  on(event: "drain" | "error", listener: (error?: Error) => void): this;
  once(event: "drain" | "error", listener: (error?: Error) => void): this;
  /** Resolves when all records so far are in the file. */
  flush(): Promise<void>;
  /** Resolves when all records are on the disk. */
  close(): Promise<void>;
  readonly losses: Loss[];
  readonly notices: string[];
}

/** Opens an FSONL or NDJSON log for appending, and creates it if needed. */
export async function openLog(path: string | URL, options: LogOptions = {}): Promise<Log> {
  const stream = await openStream(path, options, "model");
  const end: (done?: () => void) => unknown = stream.end;
  const callbackIn = (args: unknown[]) =>
    args.find((each) => typeof each === "function") as () => void;
  const write = (record: unknown, ...rest: unknown[]) => {
    if (stream.errored) throw stream.errored;
    assertArgument(!stream.writableEnded, "the log", "open", "closed");
    return stream.add(`${Call.serialize(record, [])}\n`, callbackIn(rest));
  };
  // A failure is thrown by the next call, and need not end a process that has no listener.
  stream.on("error", () => {});
  return Object.assign(stream, {
    write,
    end(...args: unknown[]) {
      if (args[0] !== undefined && typeof args[0] !== "function") write(args[0]);
      return end.call(stream, callbackIn(args));
    },
    flush: stream.flush.bind(stream),
    close: () => finished(stream.writableEnded ? stream : stream.end()),
    losses: stream.report.losses,
    notices: stream.report.notices.list,
  });
}
