import type { ByteWriter, LineReader } from "@fsonl/core/internal";
import { Flow, type Pipeline } from "@fsonl/engine/internal";

/** Calls `step`, which must advance the reader, for each line, and yields what it has written to `out`. */
export function* readLines(
  { input, context }: Pipeline,
  reader: LineReader,
  out: ByteWriter,
  step: () => void,
): Flow<Uint8Array> {
  let complete = 0;
  try {
    yield* Flow.flatMap(input.lines(false, context.maxSize), ({ bytes }) => {
      for (reader.load(bytes); reader.hasNext; complete = out.length) step();
      complete = 0;
      return [out.take()];
    });
  } catch (error) {
    // The lines before an error are still delivered.
    yield out.take().subarray(0, complete);
    throw reader.locate(error);
  }
}
