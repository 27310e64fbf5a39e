import { plural, quote } from "@fsonl/core/internal";
import { Compression } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { FileError, withFile } from "../errors.js";
import { FileFinder } from "../files/find.js";
import { isSameFile, standsForFiles } from "../files/paths.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options.js";
import { formatNamed } from "../sources/formats.js";
import { type InputFile, withInputFile } from "../sources/source.js";
import { Pool } from "../threads/pool.js";

/** What rotation adds to a name: a number or a date, and perhaps a compression. */
const ROTATED = /[.-][\d-]+(\.[a-z]\w*)?$/;

/** Is told of each path that fails, while the others go on. Without `onError`, the first failure is thrown. */
export interface PathListener {
  onError?(error: unknown): void;
  onNotice?(notice: string): void;
}

/** Opens in turn each file that the paths stand for, and gives their number. They share one pool. */
export async function withEachInput(
  paths: readonly string[],
  { options, host, ...listener }: { options: FileOptions; host: Host } & PathListener,
  use: (source: InputFile, pool: Pool) => Promise<void>,
): Promise<number> {
  const pool = new Pool(options.jobs);
  const files = await expandPaths(paths, options.from, listener);
  try {
    for (const path of files)
      await withInputFile(path, { options, host, pool }, (source) => use(source, pool)).catch(
        listener.onError,
      );
  } finally {
    await pool.close();
  }
  return files.length;
}

/** The files that paths, folders and globs stand for. A folder gives those of one format, or else of any. */
export async function expandPaths(
  paths: readonly string[],
  formatName: string | undefined,
  { onError, onNotice }: PathListener,
): Promise<string[]> {
  const format = formatName === undefined ? undefined : formatNamed(formatName);
  const wants = (path: string) =>
    format ? formatOfPath(path) === format : formatOfPath(path) !== undefined;
  const what = format ? `${format.extensions.join(" or ")} file` : "file of a known format";
  const finder = new FileFinder(wants, what);
  for (const path of paths) {
    if (await finder.add(path)) continue;
    const hint = "a file with another extension is taken if you name it";
    finder.fail(path, new FileError(`there is no ${what} here`, hint));
  }
  for (const [path, error] of finder.failures) {
    if (!onError) throw withFile(path, error);
    onError(withFile(path, error));
  }
  const rotated = finder.others.filter(
    (path) => ROTATED.test(path) && wants(path.replace(ROTATED, "")),
  );
  if (rotated.length > 0) {
    const which = `${plural(rotated.length, "file")} such as ${quote(rotated[0])}`;
    onNotice?.(`the extension of ${which} is unknown; to have rotated logs read too, name them`);
  }
  return finder.files.map(({ path }) => path);
}

/**
 * The inputs of a conversion, in the order given. A folder or a glob stands for its files, but not for
 * the output, which would otherwise be joined with its sources once more each time.
 */
export async function expandInputs(
  paths: readonly string[],
  formatName: string | undefined,
  output: string,
  onNotice: (notice: string) => void,
): Promise<string[]> {
  const files: string[] = [];
  const stems = new Map<string, string>();
  let hasTwins = false;
  for (const path of paths) {
    if (!standsForFiles(path)) {
      files.push(path);
      continue;
    }
    for (const file of await expandPaths([path], formatName, { onNotice })) {
      if (isSameFile(file, output)) continue;
      const stem = Compression.strip(file).replace(/\.\w+$/, "");
      const twin = stems.get(stem);
      stems.set(stem, file);
      files.push(file);
      if (!twin || hasTwins) continue;
      hasTwins = true;
      const both = `${quote(twin)} and ${quote(file)}`;
      const advice = formatOfPath(twin) === formatOfPath(file) ? "" : "; --from takes one format";
      onNotice(`${both} are both read, and may have the same records${advice}`);
    }
  }
  return files;
}
