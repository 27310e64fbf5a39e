// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export {
  ArgumentError,
  assertArgument,
  checkOptionTypes,
  checkText,
  isSchema,
} from "./arguments.js";
export { Rule } from "./binder/rule.js";
export { Signature } from "./binder/signature.js";
export { Byte, countLines, hasText, isName } from "./bytes/ascii.js";
export { ByteWriter } from "./bytes/byte-writer.js";
export { chunksOf, viewOf } from "./bytes/chunks.js";
export { bytesOf, EncodedText, Word } from "./bytes/encoded-text.js";
export { Lifetime } from "./bytes/lifetime.js";
export { LineBlocks } from "./bytes/line-blocks.js";
export { syncItemsOf } from "./bytes/source-items.js";
export { SpanError } from "./bytes/span-error.js";
export { TextMap } from "./bytes/text-map.js";
export { decodeText, encodeText, isContinuation, skipBom, tryDecodeText } from "./bytes/utf8.js";
export { findDisagreement } from "./declarations/compare.js";
export { membersOf, TYPE_KEY } from "./declarations/declaration.js";
export { formatDirective } from "./declarations/format.js";
export { createError } from "./errors.js";
export { endsLine, expected, skipCharacter } from "./json/expected.js";
export { formatValue, type ValueStyle } from "./json/format-value.js";
export { formatPath, type Path } from "./json/path.js";
export { JsonPrinter } from "./json/printer.js";
export { overflows } from "./json/scan-number.js";
export { Tape } from "./json/tape.js";
export { Dialect, Kind, Token } from "./json/token.js";
export { isDate, jsonOf, setMember } from "./json/values.js";
export { Limit, TOO_DEEP } from "./limits.js";
export { OptionNames } from "./option-names.js";
export { Line } from "./parser/line.js";
export { LineReader } from "./parser/line-reader.js";
export type { Abortable } from "./reader/stream.js";
export { formatEntry } from "./serializer/format-entry.js";
export { exactSize, joinHints, OLD_MAC_HINT, plural, quote, suggest } from "./wording.js";
