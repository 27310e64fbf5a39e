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
  }),
);

/** The name by which `TextDecoder` knows an encoding, if it does. */
export function resolveEncoding(name: string): string | undefined {
  const hyphenated = name.toLowerCase().replaceAll("_", "-");
  for (const label of [name, ENCODING_ALIASES.get(hyphenated) ?? hyphenated]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // It may know the other spelling.
    }
  }
  return undefined;
}
