import { Byte } from "@fsonl/core/internal";

/** The bytes that mean something in YAML and nothing in JSON. */
export const enum YamlByte {
  Hash = 0x23,
  Apostrophe = 0x27,
  Folded = 0x3e,
  Question = 0x3f,
  Literal = 0x7c,
  Tilde = 0x7e,
}

/** The styles of scalar, as bit flags. */
export const enum ScalarStyle {
  Plain = 1,
  PlainInFlow = 2,
  Quoted = 4,
  Block = 8,
  Every = Plain | PlainInFlow | Quoted | Block,
}

/** For each byte, the styles in which it cannot just be copied into a JSON string. */
export const STOPS = new Uint8Array(256).fill(ScalarStyle.Every, 0, Byte.Space);
addStops('"\\', ScalarStyle.Every);
addStops(":#", ScalarStyle.Plain | ScalarStyle.PlainInFlow);
addStops(",[]{}", ScalarStyle.PlainInFlow);
addStops("'", ScalarStyle.Quoted);

/** 1 for each byte that does not, or does not always, start a plain scalar. */
export const INDICATORS = new Uint8Array(256).fill(1, 0, Byte.Space + 1);
for (const indicator of "-?:,[]{}#&*!|>'\"%@`") INDICATORS[indicator.charCodeAt(0)] = 1;

export function isOpener(byte: number): boolean {
  return byte === Byte.OpenBracket || byte === Byte.OpenBrace;
}

function addStops(characters: string, styles: number): void {
  for (const character of characters) STOPS[character.charCodeAt(0)] |= styles;
}
