import { FsonlError } from "@fsonl/core";
import type { Codec } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { chooseFormat } from "@fsonl/formats/internal";
import { FileError, UsageError } from "../errors.js";
import { statOf } from "../files/paths.js";
import { loadCodec } from "../sources/formats.js";
import { withInputFile } from "../sources/source.js";

/** The format of a log: the one that was named, else that of its extension, else that of its content. */
export async function formatOfLog(path: string, named: string | undefined): Promise<Codec> {
  const stats = statOf(path);
  if (path === "-" || stats?.isFile() === false) {
    const hint = "name the log with -o, or leave out --append";
    throw new UsageError("only a file can be appended to", hint);
  }
  const promised = named ?? formatOfPath(path)?.name;
  const found = stats?.size ? await formatOfContent(path) : undefined;
  const to = await loadCodec(promised ?? found?.name ?? "fsonl", "to");
  if (!to.plan && !to.isJsonLines) {
    const hint = "to add to it, pass it as the first input too, without --append";
    throw new UsageError(`only FSONL and NDJSON can be appended to, and not ${to.title}`, hint);
  }
  // A first line that is torn can look like anything, but not like the other kind of log.
  const isOther = found?.lines
    ? found.name !== to.name
    : found?.extensions.includes(".json") && to.plan;
  if (isOther || (promised === undefined && stats?.size && !found)) {
    const reason = `this is not ${to.title}, and appending would damage it`;
    throw new FileError(reason, "append to another file, or name its format with --to", path);
  }
  return to;
}

/** Undefined if it is blank, or cannot be told. */
function formatOfContent(path: string) {
  return withInputFile(path, { options: {}, host: {} }, async (source) => {
    return (await source.isBlank()) ? undefined : (await chooseFormat(source, "", true)).format;
  }).catch((error) => {
    if (error instanceof FsonlError) return undefined;
    throw error;
  });
}
