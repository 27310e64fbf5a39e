// What the format packages and the command share. They pin this package's exact version, and
// nothing here is promised to anyone else.
export { open, WITH_FLAGS, withInput, wordingOf } from "./call.js";
export { collectText, convertText } from "./convert.js";
export { mergeMappings } from "./fsonl/inference/merge.js";
export type { Mapping } from "./fsonl/mapping/mapping.js";
export { readMapping, writeMapping } from "./fsonl/mapping/schema-text.js";
export { Encoder } from "./fsonl/writing/encoder.js";
export { planFsonl, writePlanned } from "./fsonl/writing/write.js";
export { checkWellFormed, replaceNull, withoutNulls } from "./kit/missing.js";
export { exceedsBudget } from "./kit/reading.js";
export { DEFAULT_ROOT_KEY, formatWrapper, readNotes } from "./kit/wrapper.js";
export {
  type Annotation,
  addLosses,
  type CommentLines,
  formatAnnotation,
  formatLooseLine,
  leadingLines,
} from "./model/annotations.js";
export { isInferredDatetime } from "./model/datetime.js";
export { resolveEncoding } from "./model/encodings.js";
export { type DeferredLoss, Report } from "./model/losses.js";
export {
  FORMAT_OPTIONS,
  findWanted,
  flagOf,
  GENERAL_OPTIONS,
  LARGEST_MAX_SIZE,
  type Options,
} from "./model/options.js";
export { type Comment, type Member, placeComments } from "./model/placement.js";
export { escapeKey } from "./model/pointers.js";
export type { Shape } from "./model/shape.js";
export {
  between,
  type Codec,
  codecOf,
  contextOf,
  createContext,
  defineCodec,
  type Opened,
  readData,
} from "./pipeline/codec.js";
export type { Decoder, Platform, Spool } from "./pipeline/flows/context.js";
export { type Context, contextFor } from "./pipeline/flows/context.js";
export { type Block, type Data, holdData } from "./pipeline/flows/data.js";
export {
  consume,
  type Flow,
  finish,
  flatMap,
  fromAsync,
  isPause,
  map,
  type Pause,
  pull,
  type Task,
  wait,
} from "./pipeline/flows/flow.js";
export { checkHeap, checkHeapForParts, SMALL_TEXT } from "./pipeline/flows/heap.js";
export {
  placeSourceFault,
  type Recipe,
  runBlock,
  runStage,
  type Stage,
  startPosition,
} from "./pipeline/flows/stage.js";
export { needsNoDecoding, unpack } from "./pipeline/input/decode.js";
export { type Feed, Input, wholeLines } from "./pipeline/input/input.js";
export { runtimeDecoder } from "./pipeline/input/runtime-decoder.js";
export { decodeValid, SourceText } from "./pipeline/input/source-text.js";
export type { ZlibStream } from "./pipeline/input/zlib-pump.js";
export { ZlibPump } from "./pipeline/input/zlib-pump.js";
export { CommentPrinter } from "./pipeline/records/comment-printer.js";
export { eachRecord } from "./pipeline/records/each-record.js";
export { NDJSON_DIALECT, scanLine, skipLead } from "./pipeline/records/json-lines.js";
export { compactStage, jsonStyle, MODEL_STYLE } from "./pipeline/records/json-style.js";
export { ValueReader } from "./pipeline/records/json-values.js";
export { Records } from "./pipeline/records/records.js";
export { annotationsAt, Rewriter, reprint } from "./pipeline/records/reprint.js";
export { reshape } from "./pipeline/records/reshape.js";
export { printFile } from "./pipeline/records/unwrap.js";
export { Understudy } from "./understudy.js";
