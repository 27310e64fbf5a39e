// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { Call, withInput } from "./call.js";
export { type Codec, codecOf, defineCodec, type Plan } from "./codec.js";
export { decode, needsNoDecoding, unpack } from "./input/decode.js";
export { feedOf, textFeed } from "./input/feeds.js";
export { type Feed, Input, wholeLines } from "./input/input.js";
export { Replay } from "./input/replay.js";
export { runtimeDecoder } from "./input/runtime-decoder.js";
export { programFor } from "./input/signatures.js";
export { SourceText } from "./input/source-text.js";
export { pipeThrough } from "./input/zlib-pump.js";
export { Annotation, type CommentLines, formatLooseLine } from "./model/annotations.js";
export { parseCondition } from "./model/condition.js";
export { resolveEncoding } from "./model/encodings.js";
export type { CodedFormat, FormatDeclaration, Head } from "./model/format.js";
export { type DeferredLoss, Report } from "./model/losses.js";
export {
  FORMAT_OPTIONS,
  findUnmetRule,
  flagOf,
  GENERAL_OPTIONS,
  type Options,
  SHARED_OPTIONS,
} from "./model/options.js";
export { type Comment, CommentPlacer } from "./model/place-comments.js";
export { eachChild, escapeKey, PointerTree } from "./model/pointers.js";
export { datetimeKind, isInferredDatetime } from "./model/rfc3339.js";
export { Member } from "./outline/member.js";
export { Outliner, type Outlining } from "./outline/outliner.js";
export { Pipeline } from "./pipeline.js";
export { CommentPrinter } from "./records/comment-printer.js";
export { compactStage } from "./records/compact-stage.js";
export { SKIP_ADVICE, scanLine, skipLead } from "./records/json-lines.js";
export { Records } from "./records/records.js";
export { Rewriter } from "./records/reprint.js";
export { reshape } from "./records/reshape.js";
export { ValueReader } from "./records/value-reader.js";
export { keepText } from "./same-format.js";
export { type CharsetDecoder, Context, type Platform } from "./streams/context.js";
export { type Block, type Data, holdData, type Shape } from "./streams/data.js";
export {
  consume,
  type Flow,
  flatMap,
  fromAsync,
  isPause,
  map,
  type Pause,
  pull,
  runAsync,
  runSync,
  type Task,
  wait,
} from "./streams/flow.js";
export { Position, runStage, type Stage } from "./streams/stage.js";
export { serializeValue } from "./values/serialize.js";
