import type { Writable } from "node:stream";
import { openStream } from "./log/log-stream.js";
import type { LogOptions } from "./log/open-log.js";

/** A transport for pino, which appends its lines to the log at `path`. */
export default async function transport(
  options: LogOptions & { readonly path: string },
): Promise<Writable> {
  // Pino adds options of its own, which start with `$` or `pino`.
  const { path, ...rest } = options ?? {};
  const ours = Object.entries(rest).filter(([name]) => !/^(\$|pino)/.test(name));
  const stream = await openStream(path, Object.fromEntries(ours), "source");
  const { losses, notices } = stream.report;
  const said = new Set<string>();
  const warn = () => {
    for (const text of [...notices, ...losses.map(({ message }) => message)]) {
      if (said.size < said.add(text).size) process.emitWarning(`${path}: ${text}`);
    }
  };
  return Object.assign(stream, { write: (text: unknown) => stream.add(String(text), warn) });
}
