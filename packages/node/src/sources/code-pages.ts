import type { Platform } from "@fsonl/engine/internal";

/**
 * The encodings of which Node lacks a part, by their names in iconv-lite. The rest are left to
 * Node, since iconv-lite has an older Mac Roman and takes invalid GB 18030.
 */
const TABLES: Record<string, { table: string; hint?: string } | undefined> = {
  "euc-kr": { table: "cp949" },
  big5: { table: "cp950", hint: "Hong Kong's additions to Big5 need --encoding big5-hkscs" },
  "big5-hkscs": { table: "big5hkscs" },
};

/** In these encodings, a character that starts with such a byte has two. */
const FIRST_LEAD = 0x81;

/** What iconv-lite gives for a bad byte. None of these encodings has the character itself. */
const REPLACEMENT = "\ufffd";

export const loadDecoder: Platform["loadDecoder"] = (encoding) =>
  TABLES[encoding] && decoderOf(TABLES[encoding]);

async function decoderOf(known: { table: string; hint?: string }) {
  const { default: iconv } = await import("iconv-lite");
  // Its streaming decoder loses text when a chunk ends inside a character beyond U+FFFF, so it is
  // given whole characters only.
  let lead: number[] = [];
  return {
    write(chunk: Uint8Array) {
      const bytes = Buffer.concat([Uint8Array.from(lead), chunk]);
      const unpaired = (bytes.length - 1 - bytes.findLastIndex((byte) => byte < FIRST_LEAD)) % 2;
      const end = bytes.length - unpaired;
      lead = [...bytes.subarray(end)];
      const text = iconv.decode(bytes.subarray(0, end), known.table);
      return text.includes(REPLACEMENT) ? undefined : text;
    },
    end: () => (lead.length === 0 ? "" : undefined),
    hint: known.hint,
  };
}
