import { FsonlError } from "@fsonl/core";
import { Utf8 } from "@fsonl/core/internal";
import { Flow } from "../streams/flow.js";
import { COMPRESSIONS } from "./compression.js";
import { HEAD_SIZE } from "./head.js";

const FROM_UTF32 = "convert it first, with `iconv -f UTF-32 -t UTF-8`";

type Foreign = [signatures: string[], what: string, hint: string, offset?: number];

const compressed = (signatures: string[], title: string, program: string): Foreign => [
  signatures,
  `compressed with ${title}`,
  `unpack it first, or pipe it through \`${program} -dc | fsonl convert\``,
];

/**
 * What people give us by mistake, and the way out. A signature that starts with letters goes on
 * until no text would match it.
 */
const FOREIGN: Foreign[] = [
  [["\xff\xfe\0\0", "\0\0\xfe\xff"], "UTF-32 text", FROM_UTF32],
  ...COMPRESSIONS.map((each) => compressed(each.signatures, each.title, each.program)),
  compressed(["\x04\x22\x4d\x18", "\x02\x21\x4c\x18"], "LZ4", "lz4"),
  [["PK\x03\x04"], "a zip archive", "unpack it first"],
  [["7z\xbc\xaf\x27\x1c"], "a 7z archive", "unpack it first, with `7z x FILE`"],
  [["ustar\x0000", "ustar  \0"], "a tar archive", "unpack it first, with `tar -xf FILE`", 257],
  [["PAR1\x15"], "a Parquet file", "export it as JSON lines first"],
];

/** Looks at the first bytes as they pass, since waiting for them all would stall a slow pipe. */
export function refuseForeign(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  const head = new Uint8Array(HEAD_SIZE);
  let size = 0;
  return Flow.map(chunks, (chunk) => {
    if (size >= HEAD_SIZE) return chunk;
    head.set(chunk.subarray(0, HEAD_SIZE - size), size);
    size += chunk.length;
    const seen = head.subarray(0, size);
    for (const [signatures, what, hint, offset = 0] of FOREIGN) {
      if (signatures.some((signature) => Utf8.hasText(seen, offset, signature))) {
        throw new FsonlError("encoding_error", `the input is ${what}`, { hint });
      }
    }
    return chunk;
  });
}
