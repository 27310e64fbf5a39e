import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import type { ConvertOptions, Loss } from "@fsonl/convert";
import { assertArgument } from "@fsonl/core/internal";
import { serializeValue } from "@fsonl/engine/internal";
import { pathOf } from "../files/paths.js";
import { withCheckedOptions } from "../options.js";
import { formatOfLog } from "./log-format.js";
import { LogStream } from "./log-stream.js";

const OWN = ["tag", "name", "named", "schema", "nonFinite"] as const;

/** The options of a log. `schema` is where its types start from. */
export type LogOptions = Pick<
  ConvertOptions,
  (typeof OWN)[number] | "strict" | "skipInvalid" | "maxSize"
>;

/** An open log. It is a writable stream of records, so it has `drain` and works in a `pipeline`. */
export interface Log extends Writable {
  /** Queues a record, or throws if it cannot be written. False asks to wait for `drain`. */
  write(record: unknown, done?: (error?: Error | null) => void): boolean;
  write(record: unknown, encoding: BufferEncoding, done?: (error?: Error | null) => void): boolean;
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
  const { end } = stream;
  const write = (record: unknown, ...rest: unknown[]) => {
    if (stream.errored) throw stream.errored;
    assertArgument(!stream.writableEnded, "the log", "open", "closed");
    const done = rest.find((each) => typeof each === "function") as () => void;
    return stream.add(`${serializeValue(record, [])}\n`, done);
  };
  // A failure is thrown by the next call, and need not end a process that has no listener.
  return Object.assign(
    stream.on("error", () => {}),
    {
      write,
      end(...args: unknown[]) {
        if (args[0] !== undefined && typeof args[0] !== "function") write(args[0]);
        return Reflect.apply(
          end,
          stream,
          args.filter((each) => typeof each === "function"),
        );
      },
      flush: () => flush(stream),
      close: () => finished(stream.writableEnded ? stream : stream.end()),
      losses: stream.report.losses,
      notices: stream.report.notices.list,
    },
  );
}

export function openStream(
  given: string | URL,
  options: LogOptions,
  form: "model" | "source",
): Promise<LogStream> {
  const path = pathOf(given);
  assertArgument(typeof path === "string", "the log", "a path", given);
  return withCheckedOptions(options, OWN, [path], async () => {
    const stream = new LogStream(path, await formatOfLog(path, undefined), options, form);
    const ignore = () => {};
    await flush(stream.once("error", ignore));
    return stream.off("error", ignore);
  });
}

function flush(stream: LogStream): Promise<void> {
  if (stream.writableEnded || stream.errored) return finished(stream);
  return new Promise((resolve, reject) =>
    stream.add("", (error) => (error ? reject(error) : resolve())),
  );
}
