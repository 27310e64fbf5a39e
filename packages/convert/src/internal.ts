// What the format packages and the command share. They pin this package's exact version, and
// nothing here is promised to anyone else.
export { convertText, createContext, transform } from "./convert.js";
export { datetimeKind, isInferredDatetime } from "./datetime.js";
export { type Context, codecOf, contextFor, defineFormat } from "./format.js";
export { checkHeap, checkHeapForParts, SMALL_TEXT } from "./heap.js";
export { mergeMappings } from "./inference/merge.js";
export { resolveEncoding } from "./input/encodings.js";
export { gunzip } from "./input/gunzip.js";
export { type Feed, Input, wholeLines } from "./input/input.js";
export { type Decoder, runtimeDecoder } from "./input/runtime-decoder.js";
export { SourceText } from "./input/source-text.js";
export { ZlibPump } from "./input/zlib-pump.js";
export { NDJSON_DIALECT, scanLine, skipLead } from "./json/lines.js";
export { ValueReader } from "./json/values.js";
export { compactStage, jsonStyle } from "./json/write.js";
export { Report } from "./losses.js";
export type { Mapping } from "./mapping/mapping.js";
export { hasNote } from "./mapping/note-scanner.js";
export { NOTES_VERSION, readEntryNote, readHeader, readType } from "./mapping/notes.js";
export { readMapping, writeMapping } from "./mapping/schema-text.js";
export { type Block, type Data, holdData, type Shape } from "./model.js";
export { LARGEST_MAX_SIZE, MAX_INDENT, type Options } from "./options.js";
export { eachRecord } from "./pipeline/each-record.js";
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
  toAsync,
  wait,
} from "./pipeline/flow.js";
export { Understudy } from "./pipeline/recipes.js";
export { Records } from "./pipeline/records.js";
export {
  placeSourceFault,
  type Recipe,
  runBlock,
  runStage,
  type Stage,
  startPosition,
} from "./pipeline/stage.js";
export type { Platform, Spool } from "./platform.js";
export { Encoder } from "./to-fsonl/encoder.js";
export { planFsonl, writeEntries } from "./to-fsonl/write.js";
