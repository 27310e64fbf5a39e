import { Hint, Utf8 } from "@fsonl/core/internal";
import type { CharsetDecoder } from "../streams/context.js";

/** How `TextDecoder` departs from an encoding's own table, on some runtime or on all. */
interface Quirk {
  /** What it gives only for bytes that it misreads, or that are not in the encoding. */
  readonly refused?: RegExp;
  readonly hint?: string;
  /** Characters that it gives, and those that are meant. */
  readonly mend?: [given: string, meant: string];
}

const INVENTED = /[\x80-\x9f\p{Private_Use}]/u;

/** Bytes 0x80 to 0x9F are control codes by the name, and punctuation in most files so named. */
const disputed = (refused: RegExp, name: string, windows: string): Quirk => ({
  refused,
  hint: Hint.join(
    `bytes 0x80 to 0x9F are usually the punctuation of --encoding ${windows}`,
    `if they are meant as control codes, convert it first, with \`iconv -f ${name} -t UTF-8\``,
  ),
});

const incomplete = (name: string): Quirk => ({
  refused: INVENTED,
  hint: `this runtime may lack part of that encoding; use the \`fsonl\` command, or convert it first, with \`iconv -f ${name} -t UTF-8\``,
});

const QUIRKS: Record<string, Quirk | undefined> = {
  "us-ascii": { refused: /\P{ASCII}/u },
  "iso-8859-1": disputed(/[\u0100-\uffff]/, "ISO-8859-1", "windows-1252"),
  "iso-8859-9": disputed(/[^\p{ASCII}\x80-\xffĞİŞğış]/u, "ISO-8859-9", "windows-1254"),
  "iso-8859-11": disputed(/[\u2000-\uffff]/, "ISO-8859-11", "windows-874"),
  "windows-874": { refused: /\p{Private_Use}/u },
  "windows-1253": { refused: /ª/ },
  "koi8-u": { mend: ["ўЎ", "╝╬"] },
  "koi8-ru": { mend: ["╝╬⌠√≈≤≥⌡°²÷", "ўЎ“”—№™»®«¤"] },
  "euc-jp": { refused: /[\x80-\x9f]/ },
  "euc-kr": incomplete("CP949"),
  big5: incomplete("BIG5-HKSCS"),
  "big5-hkscs": incomplete("BIG5-HKSCS"),
};

/** Node takes these from IBM's tables, which exchange three control codes. */
const FROM_IBM = ["ibm866", "shift_jis"];
const CONTROLS = "\x1a\x1c\x7f";

/** The runtime's `TextDecoder`, corrected where that can be done, and refusing where it cannot. */
export function runtimeDecoder(encoding: string): CharsetDecoder {
  // GB 18030 contains GBK, and Node 20 has an older table for the latter.
  const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal: true });
  const { refused, hint, mend = [] } = QUIRKS[encoding] ?? {};
  const controlsAsGiven = () => new TextDecoder(encoding).decode(Utf8.encode(CONTROLS));
  const [given, meant = ""] = FROM_IBM.includes(encoding) ? [controlsAsGiven(), CONTROLS] : mend;
  const wrong = given && new RegExp(`[${given}]`, "g");
  const decode = (bytes?: Uint8Array) => {
    let text: string;
    try {
      // Streaming also avoids a shortcut in Node 20, which reads windows-1252 as ISO 8859-1.
      text = decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      return undefined;
    }
    if (refused?.test(text)) return undefined;
    return wrong ? text.replace(wrong, (character) => meant[given.indexOf(character)]) : text;
  };
  return { write: decode, end: decode, hint };
}
