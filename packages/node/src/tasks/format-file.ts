import { Compression, Flow, Task } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { formatLines } from "@fsonl/tools/internal";
import { inFile } from "../errors.js";
import { isDescriptor } from "../files/links.js";
import { openOutput } from "../files/output.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { type InputFile, withInputFile } from "../sources/source.js";
import { haveSameText } from "../verify/compare.js";
import { expandPaths, type PathListener } from "./expand.js";

/** Formats files in place, or a stream to standard output. With `check` it only tells which are not in order. */
export async function formatFiles(
  paths: readonly string[],
  given: FileOptions,
  host: Host,
  listener: PathListener & { onUnformatted(name: string): void },
): Promise<void> {
  // A wrong encoding is the one loss that can happen, and it must not be written back.
  const options = { ...given, strict: true };
  async function formatFile(path: string): Promise<void> {
    const target = path === "-" || inFile(path, () => isDescriptor(path)) ? "-" : path;
    const write = given.check ? undefined : openOutput(target, host, listener.onNotice);
    const isReread = target !== "-" || !write;
    await withInputFile(path, { options, host, isReread }, async (source) => {
      const own = formatOfPath(path);
      if (own && !own.writing?.schema)
        source.syntaxAdvice = `only FSONL can be formatted, and this is named as ${own.title}`;
      // A file that is in order is not touched.
      if (isReread && (await Task.run(isFormatted(source)))) return;
      if (write) return write(source.closeAfter(formatLines(source)));
      await Task.run(Flow.consume(formatLines(source)));
      listener.onUnformatted(source.name);
    });
  }
  for (const path of await expandPaths(paths, "fsonl", listener))
    await formatFile(path).catch(listener.onError);
}

function* isFormatted(source: InputFile): Task<boolean> {
  const stored: Flow<Uint8Array> = source.feed.chunks();
  const text = Compression.ofName(source.name)
    ? Compression.unpack(stored, source.context.platform)
    : stored;
  return yield* haveSameText(formatLines(source), text);
}
