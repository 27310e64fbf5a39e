import { type Flow, flatMap, fromAsync, ZlibPump, type ZlibStream } from "@fsonl/convert/internal";
import { BLOCK_SIZE } from "@fsonl/core/internal";
import { COMPRESSED } from "@fsonl/formats/internal";
import { Program } from "./program.js";

const PROGRAMS: Record<string, string> = { ".zst": "zstd", ".xz": "xz", ".bz2": "bzip2" };

/** The end of a name that says how it is compressed, in lower case, or else nothing. */
export function compressionOf(path: string): string {
  return COMPRESSED.exec(path)?.[0].toLowerCase() ?? "";
}

export function packIfNamed(path: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const suffix = compressionOf(path);
  if (suffix === ".gz")
    return through(
      () => process.getBuiltinModule("node:zlib").createGzip({ chunkSize: BLOCK_SIZE }),
      chunks,
    );
  return suffix ? through(() => new Program(PROGRAMS[suffix], false), chunks) : chunks;
}

export function unpackWith(program: string, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  return through(() => new Program(program, true), chunks);
}

function* through(start: () => ZlibStream, chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const pump = new ZlibPump(start());
  try {
    yield* flatMap(chunks, (chunk) => fromAsync(pump.write(chunk)));
    yield* fromAsync(pump.end());
  } finally {
    pump.close();
  }
}
