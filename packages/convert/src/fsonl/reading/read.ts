import { Fault, Line, MAX_SIZE } from "@fsonl/core/internal";
import type { Shape } from "../../model/shape.js";
import { type Context, contextFor } from "../../pipeline/flows/context.js";
import { type Data, holdData } from "../../pipeline/flows/data.js";
import { consume, type Task } from "../../pipeline/flows/flow.js";
import type { Input } from "../../pipeline/input/input.js";
import { hasNote } from "../mapping/note-scanner.js";
import { readHeader } from "../mapping/notes.js";
import { readMapping } from "../mapping/schema-text.js";
import { Decoder } from "./decoder.js";
import { readDocument } from "./document-reader.js";

export function* readFsonl(input: Input, context: Context): Task<Data> {
  const { maxSize = MAX_SIZE, schema = "" } = context.options;
  const shape = (yield* peekShape(input, maxSize)) ?? readMapping(schema).shape;
  if (shape === "document") {
    return holdData(shape, yield* readDocument(input.lines(false, maxSize), context), 1);
  }
  return {
    shape,
    blocks: (rehearsal) =>
      context.platform.runStage(
        new Decoder(contextFor(rehearsal, context)),
        input.lines(rehearsal, maxSize),
      ),
  };
}

/** The shape in the header, if one precedes the first directive or entry. */
function* peekShape(input: Input, maxSize: number): Task<Shape | undefined> {
  const line = new Line();
  let shape: Shape | undefined;
  try {
    yield* consume(input.lines(true, maxSize), ({ bytes }) => {
      line.tape.load(bytes);
      for (let start = 0; start < bytes.length; start = line.next) {
        line.scan(start);
        if (line.isEntry || line.declaration) return true;
        if (hasNote(line)) shape = readHeader(line).shape;
        if (shape) return true;
      }
      return false;
    });
  } catch (error) {
    // The real reading reports it, with its line.
    if (!(error instanceof Fault)) throw error;
  }
  return shape;
}
