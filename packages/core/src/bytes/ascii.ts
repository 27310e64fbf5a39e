import { Byte } from "./byte.js";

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

export function isName(text: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(text);
}
