import { Byte, Line, SpanError } from "@fsonl/core/internal";
import { type Context, type Data, Flow, type Input, type Task } from "@fsonl/engine/internal";
import { Mapping } from "../mapping.js";
import { isHeader } from "../notes/note-scanner.js";
import { type Header, readHeader } from "../notes/notes.js";
import { assemble } from "./assemble.js";
import { DecodeStage } from "./decode-stage.js";
import { DocumentAssembler } from "./document-reader.js";
import { FlatAssembler } from "./flat-reader.js";

const SHORT_START = 2 ** 13;

export function* readFsonl(input: Input, context: Context): Task<Data> {
  const { maxSize, options } = context;
  const { shape, isFlat } = (yield* peekHeader(input, maxSize)) ?? Mapping.read(options.schema);
  if (isFlat || shape === "document") {
    const isList = shape !== "document";
    const assembler = isFlat ? new FlatAssembler(isList, context) : new DocumentAssembler();
    return yield* assemble(assembler, shape, input.lines(false, maxSize), context);
  }
  return {
    shape,
    blocks(prepass) {
      const stage = new DecodeStage(context.forPass(prepass));
      const lines = input.lines(prepass, maxSize);
      return context.platform.runStage(stage, options.where ? withShortStart(lines) : lines);
    },
  };
}

/** The kernel can make the tests of `where` only after a block has been through them. So the first is short. */
function withShortStart(blocks: ReturnType<Input["lines"]>): typeof blocks {
  let isFirst = true;
  return Flow.flatMap(blocks, (block) => {
    const cut = isFirst ? block.bytes.indexOf(Byte.LineFeed, SHORT_START) + 1 : 0;
    const parts =
      cut > 0 ? [block.bytes.subarray(0, cut), block.bytes.subarray(cut)] : [block.bytes];
    isFirst = false;
    return parts.map((bytes) => ({ ...block, bytes }));
  });
}

/** The header, if one precedes the first directive or entry. */
function* peekHeader(input: Input, maxSize: number): Task<Header | undefined> {
  const line = new Line();
  let header: Header | undefined;
  try {
    yield* Flow.consume(input.lines(true, maxSize), ({ bytes }) => {
      line.tape.load(bytes);
      for (let start = 0; start < bytes.length; start = line.next) {
        if (bytes[start] === Byte.At) return true;
        line.scan(start);
        if (isHeader(line)) header = readHeader(line);
        if (header || line.isEntry || line.declaration) return true;
      }
      return false;
    });
  } catch (error) {
    // The real reading reports it, with its line.
    if (!(error instanceof SpanError)) throw error;
  }
  return header;
}
