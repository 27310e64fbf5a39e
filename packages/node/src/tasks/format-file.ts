import { consume, type Flow, runAsync, type Task, unpack } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { formatLines } from "@fsonl/tools/internal";
import { inFile } from "../errors.js";
import { compressionOf } from "../files/compression.js";
import { isDescriptor } from "../files/links.js";
import { openOutput } from "../files/output.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { type InputFile, nameOf, withInputFile } from "../sources/source.js";
import { haveSameText } from "../verify/compare.js";
import { expandPaths, type PathListener } from "./expand.js";

/** Formats files in place, or a stream to standard output. With `check` it only tells which are not in order. */
export async function formatFiles(
  paths: readonly string[],
  options: FileOptions,
  host: Host,
  listener: PathListener & { onUnformatted(name: string): void },
): Promise<void> {
  for (const path of await expandPaths(paths, "fsonl", listener)) {
    const isInOrder = await formatFile(path, options, host, listener).catch(listener.onError);
    if (isInOrder === false) listener.onUnformatted(nameOf(path));
  }
}

async function formatFile(
  path: string,
  given: FileOptions,
  host: Host,
  { onNotice }: PathListener,
): Promise<boolean> {
  const isDryRun = given.check === true;
  const rewrites = path !== "-" && !inFile(path, () => isDescriptor(path));
  const write = isDryRun ? undefined : openOutput(rewrites ? path : "-", host, onNotice);
  const isReread = rewrites || isDryRun;
  // A wrong encoding is the one loss that can happen, and it must not be written back.
  const options = { ...given, strict: true };
  return withInputFile(path, { options, host, isReread }, async (source) => {
    const own = formatOfPath(path);
    if (own && !own.writing?.schema)
      source.syntaxAdvice = `only FSONL can be formatted, and this is named as ${own.title}`;
    // A file that is in order is not touched.
    if (isReread && (await runAsync(isFormatted(source)))) return true;
    await (write
      ? write(source.closeAfter(formatLines(source)))
      : runAsync(consume(formatLines(source))));
    return !isDryRun;
  });
}

function* isFormatted(source: InputFile): Task<boolean> {
  const stored: Flow<Uint8Array> = source.feed.chunks();
  const text = compressionOf(source.name) ? unpack(stored, source.context.platform) : stored;
  return yield* haveSameText(formatLines(source), text);
}
