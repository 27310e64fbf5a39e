import type { Opened } from "@fsonl/convert/internal";
import {
  consume,
  hasNote,
  isHeader,
  readComment,
  readEntryNote,
  readHeader,
  readMapping,
  readType,
  type Task,
} from "@fsonl/convert/internal";
import type { FsonlError } from "@fsonl/core";
import {
  ByteWriter,
  bindTokens,
  decodeText,
  LineReader,
  Scope,
  signatureOf,
} from "@fsonl/core/internal";
import { readLines } from "./read-lines.js";

/** Reports every error in FSONL, notes included, and gives their number. `again` says that another reading may follow. */
export function* findFsonlErrors(
  source: Opened,
  onError: (error: FsonlError) => void,
  again: boolean,
): Task<number> {
  let count = 0;
  const report = (error: FsonlError) => {
    count++;
    onError(error);
  };
  const given = readMapping(source.context.options.schema ?? "").types.map(
    (type) => type.declaration,
  );
  const reader = new LineReader(new Scope(given));
  const { line, scope } = reader;
  const slots: number[] = [];
  /** Types whose directive did not parse. Saying that each entry has no schema would add nothing. */
  const broken = new Set<string>();

  const checkEntry = () => {
    const declaration = scope.declarations.get(line.typeName());
    if (
      declaration
        ? !bindTokens(line, signatureOf(declaration), slots)
        : !broken.has(line.typeName())
    ) {
      const faults = [...scope.findFaults(line, "error")].sort(
        (left, right) => (left.span?.start ?? 0) - (right.span?.start ?? 0),
      );
      for (const fault of faults) report(reader.locate(fault));
    }
    if (hasNote(line)) readEntryNote(line);
  };

  const step = () => {
    try {
      reader.read();
      if (line.isEntry) checkEntry();
      else if (line.declaration) {
        scope.crossCheck(line.declaration, line.typeSpan());
        readType(line, line.declaration, "list");
      } else if (isHeader(line)) readHeader(line);
      else if (hasNote(line)) readComment(line);
    } catch (error) {
      report(reader.locate(error));
      // The entries of a file that was joined on are checked against its own directives.
      if (line.declaration) scope.replace(line.declaration, reader.lineNumber);
      const start = decodeText(line.tape.bytes, line.start, Math.min(line.next, line.start + 256));
      broken.add(/^\s*@\w+\s+(\w+)/.exec(start)?.[1] ?? "");
    }
  };
  yield* consume(readLines(source, reader, new ByteWriter(), step, again));
  return count;
}
