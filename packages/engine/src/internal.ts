// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { Call, withInput } from "./call.js";
export { Codec, type Plan } from "./codec.js";
export { Compression } from "./input/compression.js";
export { decode } from "./input/decode.js";
export { feedOf } from "./input/feeds.js";
export { type Feed, Input } from "./input/input.js";
export { Replay } from "./input/replay.js";
export { SourceText } from "./input/source-text.js";
export { Annotation, type CommentLines } from "./model/annotations.js";
export type { CodedFormat } from "./model/format.js";
export { type DeferredLoss, Report } from "./model/losses.js";
export { findUnmetRule, type Options } from "./model/options.js";
export { type Comment, CommentPlacer } from "./model/place-comments.js";
export { Pointers } from "./model/pointers.js";
export { Member } from "./outline/member.js";
export { Outliner } from "./outline/outliner.js";
export { Pipeline } from "./pipeline.js";
export { CommentPrinter } from "./records/comment-printer.js";
export { lineKinds } from "./records/line-kinds.js";
export { Records } from "./records/records.js";
export { Rewriter } from "./records/reprint.js";
export { ValueReader } from "./records/value-reader.js";
export { keepText } from "./same-format.js";
export { Context, type Platform } from "./streams/context.js";
export { type Block, Data, type Shape } from "./streams/data.js";
export { Flow, Task } from "./streams/flow.js";
export { Position, runStage, type Stage } from "./streams/stage.js";
