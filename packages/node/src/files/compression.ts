import { type Flow, flatMap, fromAsync, ZlibPump } from "@fsonl/convert/internal";
import { COMPRESSED } from "@fsonl/formats/internal";
import { gzip } from "./gzip.js";
import { Program } from "./program.js";

const PROGRAMS: Record<string, string> = { ".zst": "zstd", ".xz": "xz", ".bz2": "bzip2" };

/** The end of a name that says how it is compressed, in lower case, or else nothing. */
export function compressionOf(path: string): string {
  return COMPRESSED.exec(path)?.[0].toLowerCase() ?? "";
}

export function packIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const suffix = compressionOf(path);
  if (suffix === ".gz") return gzip(chunks);
  return suffix ? through(PROGRAMS[suffix], false, chunks) : chunks;
}

export function unpackWith(program: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return through(program, true, chunks);
}

function* through(program: string, unpacks: boolean, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const pump = new ZlibPump(new Program(program, unpacks));
  try {
    yield* flatMap(chunks, (chunk) => fromAsync(pump.write(chunk)));
    yield* fromAsync(pump.end());
  } finally {
    pump.close();
  }
}
