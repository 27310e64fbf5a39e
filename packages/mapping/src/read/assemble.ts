import { Byte, ByteWriter, SpanError } from "@fsonl/core/internal";
import {
  Annotation,
  type Block,
  type Context,
  Data,
  Flow,
  runStage,
  type Shape,
  type Task,
} from "@fsonl/engine/internal";
import { OUTERMOST, type Outer } from "./comment-gatherer.js";
import { type DecodedRecord, DecodeStage } from "./decode-stage.js";

const HEAP_PER_ENTRY = 400;

/** A value that is put together from entries: its text, or its children in order. */
export interface Part {
  /** As typed, if it is a member of an object. */
  key?: string;
  annotation?: Annotation;
  /** It may start with an annotation of its own. */
  bytes?: Uint8Array;
  children?: Iterable<Part>;
  isArray?: boolean;
}

/** Makes one value of the entries of a document or a flat file. `add` gives the containers around a record, from the outside in, and then its own part. */
export interface Assembler {
  add(record: DecodedRecord): readonly Part[];
  finish(): Part;
}

/** Reads all entries, and makes one value of them. */
export function* assemble(
  assembler: Assembler,
  shape: Shape,
  lines: Flow<Block>,
  context: Context,
): Task<Data> {
  const { maxSize } = context;
  const decoder = new DecodeStage(context);
  const { comments } = decoder.notes;
  const strays: (string | null)[] = [];
  let [size, count] = [0, 0];
  let path: readonly Part[] = [];
  const give = (levels: number, annotation: Partial<Annotation>) => {
    const part = path.length > 1 ? path[Math.max(0, path.length - 1 - levels)] : undefined;
    if (part) part.annotation = (part.annotation ?? Annotation.NONE).join(annotation);
    else for (const line of new Annotation(annotation).lines) strays.push(line);
  };
  const close = (outer: Outer) => {
    for (const [levels, { below }] of outer) if (below) give(levels, { below });
  };
  comments.keepsOuter = true;
  decoder.onRecord = (record) => {
    size += record.bytes.length;
    if (size > maxSize) throw SpanError.tooLarge("this document", maxSize).onLine(undefined);
    context.checkHeap(++count * HEAP_PER_ENTRY, "this document");
    close(record.outer);
    const before = path;
    path = assembler.add(record);
    for (const [levels, annotation] of record.outer)
      if (levels !== OUTERMOST) give(levels, { ...annotation, below: undefined });
    const opened = record.outer.has(OUTERMOST) && path.find((part, at) => part !== before[at]);
    if (opened) opened.annotation = new Annotation({ above: [null] }).join(opened.annotation);
  };
  yield* Flow.consume(runStage(decoder, lines));
  const { head, foot, outer } = comments.end();
  close(outer);

  const out = new ByteWriter();
  const root = assembler.finish();
  const isList = shape !== "document";
  const leading = (isList && root.annotation?.leading) || [];
  out.text(Annotation.commentLine([...head, ...strays, ...leading]));
  for (const part of isList ? (root.children ?? []) : [root]) {
    print(out, part);
    out.byte(Byte.LineFeed);
  }
  out.text(Annotation.commentLine([...((isList && root.annotation?.below) || []), ...foot]));
  return Data.hold(shape, out.peek(), "annotated");
}

/** Parts a value's text from the annotation that it starts with. */
export function takeAnnotation(bytes: Uint8Array): Part {
  if (bytes[0] !== Byte.Slash) return { bytes };
  const end = bytes.indexOf(Byte.Star, "/*".length) + "*/".length;
  return { annotation: Annotation.before(bytes, end), bytes: bytes.subarray(end) };
}

function print(out: ByteWriter, { annotation, bytes, children = [], isArray }: Part): void {
  if (annotation && Object.values(annotation).some((each) => each !== undefined))
    annotation.write(out);
  if (bytes) {
    out.append(bytes);
    return;
  }
  out.byte(isArray ? Byte.OpenBracket : Byte.OpenBrace);
  const start = out.length;
  for (const child of children) {
    if (out.length > start) out.byte(Byte.Comma);
    if (!isArray) out.text(`${child.key}:`);
    print(out, child);
  }
  out.byte(isArray ? Byte.CloseBracket : Byte.CloseBrace);
}
