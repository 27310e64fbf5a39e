// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export {
  ArgumentError,
  assertArgument,
  checkOptionTypes,
  checkText,
  isSchema,
} from "./arguments.js";
export { compileRule, type Rule, type Signature, signatureOf } from "./binder/signature.js";
export { explainMismatch, findMismatch } from "./binder/type-check.js";
export { Byte, countLines, hasText, isName } from "./bytes/ascii.js";
export { ByteWriter } from "./bytes/byte-writer.js";
export { chunksOf, viewOf } from "./bytes/chunks.js";
export { bytesOf, EncodedText, Word } from "./bytes/encoded-text.js";
export { Lifetime } from "./bytes/lifetime.js";
export { BLOCK_SIZE, LineBlocks, sizeError } from "./bytes/line-blocks.js";
export { itemsOf, syncItemsOf } from "./bytes/source-items.js";
export { SpanError } from "./bytes/span-error.js";
export { TextMap } from "./bytes/text-map.js";
export {
  decodeText,
  encodeText,
  isContinuation,
  LONE_SURROGATE,
  skipBom,
  tryDecodeText,
} from "./bytes/utf8.js";
export { findDisagreement } from "./declarations/compare.js";
export { defaultTextOf, membersOf, TYPE_KEY } from "./declarations/declaration.js";
export { formatDirective } from "./declarations/format.js";
export { createError } from "./errors.js";
export { endsLine, expected, skipCharacter } from "./json/expected.js";
export { formatValue, type ValueStyle } from "./json/format-value.js";
export { formatPath, type Path, tokenAt } from "./json/path.js";
export {
  COMPACT,
  copyToken,
  NORMALISED,
  type PrintStyle,
  printValue,
  SPACED,
} from "./json/printer.js";
export { skipGap } from "./json/scan-gap.js";
export { overflows } from "./json/scan-number.js";
export { scanText, scanValue } from "./json/scanner.js";
export { Dialect, Kind, Tape, Token } from "./json/tape.js";
export { buildValue, isDate, jsonOf, setMember } from "./json/values.js";
export { MAX_DEPTH, MAX_SIZE, TOO_DEEP } from "./limits.js";
export {
  fitHint,
  nameOptions,
  nameOptionsInError,
  nameOptionsInHint,
  type OptionNames,
} from "./option-names.js";
export { bindTokens, tokenFits } from "./parser/bind-tokens.js";
export { Line } from "./parser/line.js";
export { LineReader } from "./parser/line-reader.js";
export { Scope } from "./parser/scope.js";
export type { Abortable } from "./reader/stream.js";
export { formatEntry } from "./serializer/format-entry.js";
export { exactSize, joinHints, OLD_MAC_HINT, plural, quote, suggest } from "./wording.js";
