import { finished } from "node:stream/promises";
import { assertArgument } from "@fsonl/core/internal";
import { pathOf } from "../files/paths.js";
import { type FileOptions, withCheckedOptions } from "../options.js";
import { formatOfLog } from "./log-format.js";
import { LogStream } from "./log-stream.js";

const OWN = ["tag", "name", "named", "schema", "nonFinite"];

/** Opens a log, and resolves once it is known to be one. */
export function openStream(
  given: string | URL,
  options: FileOptions,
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

export function flush(stream: LogStream): Promise<void> {
  if (stream.writableEnded || stream.errored) return finished(stream);
  return new Promise((resolve, reject) =>
    stream.add("", (error) => (error ? reject(error) : resolve())),
  );
}
