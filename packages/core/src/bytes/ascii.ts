export const enum Byte {
  Nul = 0x00,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  /** Starts each value of a JSON text sequence (RFC 7464). */
  RecordSeparator = 0x1e,
  Space = 0x20,
  Quote = 0x22,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Equals = 0x3d,
  At = 0x40,
  UpperA = 0x41,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  /** The first byte that is not ASCII. */
  High = 0x80,
  /** The bit that makes an ASCII letter lower case. */
  CaseBit = LowerA - UpperA,
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isNameStart(byte: number): boolean {
  const lower = byte | Byte.CaseBit;
  return (lower >= Byte.LowerA && lower <= Byte.LowerZ) || byte === Byte.Underscore;
}

/** The end of the run of letters, digits and underscores at `at`. */
export function skipWord(bytes: Uint8Array, at: number): number {
  while (isNameStart(bytes[at]) || isDigit(bytes[at])) at++;
  return at;
}

/** The end of the run of spaces and tabs at `at`. */
export function skipBlanks(bytes: Uint8Array, at: number): number {
  while (bytes[at] === Byte.Space || bytes[at] === Byte.Tab) at++;
  return at;
}

export function hasText(bytes: Uint8Array, at: number, ascii: string): boolean {
  if (at + ascii.length > bytes.length) return false;
  for (let index = 0; index < ascii.length; index++) {
    if (bytes[at + index] !== ascii.charCodeAt(index)) return false;
  }
  return true;
}

export function countLines(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] === Byte.LineFeed) count++;
  return count;
}

export function isName(text: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(text);
}
