import { statSync } from "node:fs";
import { FsonlError } from "@fsonl/core";
import { type Flow, pipeThrough, programFor } from "@fsonl/engine/internal";
import { COMPRESSED } from "@fsonl/formats/internal";
import { FilterProcess } from "./filter-process.js";
import { gzip } from "./gzip.js";

const PROGRAMS: Record<string, string> = { ".zst": "zstd", ".xz": "xz", ".bz2": "bzip2" };

/** The end of a name that says how it is compressed, in lower case, or else nothing. */
export function compressionOf(path: string): string {
  return COMPRESSED.exec(path)?.[0].toLowerCase() ?? "";
}

/** The same for the first bytes of a file. */
export function compressionIn(head: Buffer): string {
  if (head.toString("hex").startsWith("1f8b")) return ".gz";
  const program = programFor(head);
  return Object.keys(PROGRAMS).find((suffix) => PROGRAMS[suffix] === program) ?? "";
}

export function packIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const suffix = compressionOf(path);
  if (suffix === ".gz") return gzip(chunks);
  return suffix ? pipeThrough(() => new FilterProcess(PROGRAMS[suffix], false), chunks) : chunks;
}

export function unpackWith(program: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return pipeThrough(() => new FilterProcess(program, true), chunks);
}

/** Even nothing takes some bytes to compress, so this is what a failed download or a full disk leaves. */
export function refuseEmptyArchive(path: string): void {
  const stats = compressionOf(path) ? statSync(path) : undefined;
  if (stats?.size !== 0 || !stats.isFile()) return;
  const reason = "this compressed file has no bytes, so it was cut off";
  const hint = "fetch or make it again; if it is meant to be empty, remove it";
  throw new FsonlError("encoding_error", reason, { hint });
}
