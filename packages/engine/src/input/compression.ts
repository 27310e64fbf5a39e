import { Utf8 } from "@fsonl/core/internal";
import type { FilterStream, Platform } from "../streams/context.js";
import type { Flow } from "../streams/flow.js";
import { gunzip } from "./gunzip.js";
import { withHead } from "./head.js";
import { pipeThrough } from "./zlib-pump.js";

/** A way of storing bytes. All but gzip need their program, which only a host can start. */
export class Compression {
  constructor(
    readonly title: string,
    readonly extension: string,
    readonly program: string,
    readonly signatures: string[],
  ) {}

  /** The one that the end of a file's name says, in any letter case. */
  static ofName(path: string): Compression | undefined {
    const extension = path.slice(path.lastIndexOf(".")).toLowerCase();
    return COMPRESSIONS.find((each) => each.extension === extension);
  }

  static ofBytes(head: Uint8Array): Compression | undefined {
    return COMPRESSIONS.find((each) => each.signatures.some((mark) => Utf8.hasText(head, 0, mark)));
  }

  /** A file's name without the end that says how it is stored. */
  static strip(path: string): string {
    return Compression.ofName(path) ? path.slice(0, path.lastIndexOf(".")) : path;
  }

  /** What is stored, without its compression. */
  static unpack(stored: Flow<Uint8Array>, { startProgram }: Platform): Flow<Uint8Array> {
    return withHead(stored, (head, chunks) => {
      const program = Compression.ofBytes(head)?.program;
      if (program === "gzip") return gunzip(chunks);
      return program && startProgram ? pipeThrough(() => startProgram(program), chunks) : chunks;
    });
  }

  /** `start` runs the program that packs. */
  pack(chunks: Flow<Uint8Array>, start: (program: string) => FilterStream): Flow<Uint8Array> {
    return pipeThrough(() => start(this.program), chunks);
  }
}

/** A block size, and then the mark of the first block or of the end. */
const BZIP2 = [..."123456789"].flatMap((size) => [`BZh${size}1AY&SY`, `BZh${size}\x17rE8P`]);

/** Zstandard may start with any of 16 kinds of frame that are skipped, as `pzstd` does. */
const SKIPPABLE = [..."PQRSTUVWXYZ[\\]^_"].map((kind) => `${kind}*M\x18`);

export const COMPRESSIONS: readonly Compression[] = [
  new Compression("gzip", ".gz", "gzip", ["\x1f\x8b"]),
  new Compression("Zstandard", ".zst", "zstd", ["\x28\xb5\x2f\xfd", ...SKIPPABLE]),
  new Compression("xz", ".xz", "xz", ["\xfd7zX"]),
  new Compression("bzip2", ".bz2", "bzip2", BZIP2),
];
