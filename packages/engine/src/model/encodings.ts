/** Python's names for encodings that the web knows by others. */
const ENCODING_ALIASES = new Map(
  Object.entries({
    "latin-1": "latin1",
    "utf-8-sig": "utf-8",
    "utf-16-le": "utf-16le",
    "utf-16-be": "utf-16be",
    "mac-roman": "macintosh",
    cp874: "windows-874",
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
    big5hkscs: "big5-hkscs",
  }),
);

/** Labels that `TextDecoder` maps to a similar encoding, in which some bytes mean something else. */
const MISLEADING_LABELS: [web: string, labels: RegExp, name: string][] = [
  ["windows-1252", /ascii|ansi/, "us-ascii"],
  ["windows-1252", /^(?!.*1252)/, "iso-8859-1"],
  ["windows-1254", /^(?!.*1254)/, "iso-8859-9"],
  ["windows-874", /^(?!.*874)/, "iso-8859-11"],
  ["koi8-u", /koi8-ru/, "koi8-ru"],
  ["big5", /hkscs/, "big5-hkscs"],
];

/** Our one name for an encoding, if `TextDecoder` knows it. That name resolves to itself. */
export function resolveEncoding(name: string): string | undefined {
  const hyphenated = name.toLowerCase().replaceAll("_", "-");
  for (const label of [name.toLowerCase(), ENCODING_ALIASES.get(hyphenated) ?? hyphenated]) {
    try {
      const { encoding } = new TextDecoder(label);
      const similar = MISLEADING_LABELS.filter(([web]) => web === encoding);
      return similar.find(([, labels]) => labels.test(label))?.[2] ?? encoding;
    } catch {
      // It may know the other spelling.
    }
  }
  return undefined;
}
