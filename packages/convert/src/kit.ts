export type { BuiltInFormat, BuiltInLossCode, Format } from "@fsonl/engine";
export { datetimeKind, type FormatDeclaration, type Head, SHARED_OPTIONS } from "@fsonl/engine";
export { type FormatFunctions, functionsOf, valueFunctionsOf } from "./functions.js";
export type { Builder, ScalarKind, Tree } from "./kit/builder.js";
export { defineFormat, defineUntypedFormat } from "./kit/codec.js";
export type { Definition, Output, RecordWriter } from "./kit/definition.js";
export type { Brackets, OpenList, Piece } from "./kit/layout.js";
export type { Node } from "./kit/nodes.js";
export { fits64Bits, spellDecimal, spellDouble, withoutExponent } from "./kit/numbers.js";
export type { Source, Span } from "./kit/source.js";
export {
  type Escapes,
  readBracketed,
  readEscape,
  readQuoted,
  readSeries,
  spellString,
} from "./kit/syntax.js";
