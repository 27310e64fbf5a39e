import { statSync } from "node:fs";
import { FsonlError } from "@fsonl/core";
import { Compression, type Flow } from "@fsonl/engine/internal";
import { FilterProcess } from "./filter-process.js";
import { gzip } from "./gzip.js";

export function packIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const compression = Compression.ofName(path);
  if (compression?.program === "gzip") return gzip(chunks);
  return compression?.pack(chunks, (program) => new FilterProcess(program, false)) ?? chunks;
}

/** Even nothing takes some bytes to compress, so this is what a failed download or a full disk leaves. */
export function refuseEmptyArchive(path: string): void {
  const stats = Compression.ofName(path) ? statSync(path) : undefined;
  if (stats?.size !== 0 || !stats.isFile()) return;
  const reason = "this compressed file has no bytes, so it was cut off";
  const hint = "fetch or make it again; if it is meant to be empty, remove it";
  throw new FsonlError("encoding_error", reason, { hint });
}
