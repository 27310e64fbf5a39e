import {
  Byte,
  ByteWriter,
  EncodedText,
  formatDirective,
  type Line,
  LineReader,
} from "@fsonl/core/internal";
import { Call, Flow, type Pipeline, Task } from "@fsonl/engine/internal";
import { readLines } from "./read-lines.js";

const SEPARATOR = EncodedText.of(", ");

/** Normalises the spacing of FSONL. Comments, notes and the text of each value stay as they are. */
export function format(text: string): string {
  const out = new ByteWriter();
  const chunks = formatLines(new Call({}).openText(text));
  Task.runSync(Flow.consume(chunks, (chunk) => out.append(chunk)));
  return out.takeText();
}

export function formatLines(source: Pipeline): Flow<Uint8Array> {
  const reader = new LineReader();
  const { line } = reader;
  const out = new ByteWriter();
  return readLines(source, reader, out, () => {
    reader.read();
    if (line.declaration) out.text(formatDirective(line.declaration, (text) => text));
    if (line.isEntry) writeEntry(out, line);
    if (line.comment < line.end && (line.declaration || line.isEntry)) out.byte(Byte.Space);
    out.copy(line.tape, line.comment, line.end);
    out.byte(Byte.LineFeed);
  });
}

function writeEntry(out: ByteWriter, line: Line): void {
  const { tape } = line;
  out.copy(tape, line.typeStart, line.typeEnd);
  out.byte(Byte.OpenParen);
  for (let index = 0; index < line.count; index++) {
    if (index > 0) out.encoded(SEPARATOR);
    if (index >= line.positionalCount) {
      out.copy(tape, line.nameStarts[index], line.nameEnds[index]);
      out.byte(Byte.Equals);
    }
    tape.copyTo(out, line.values[index]);
  }
  out.byte(Byte.CloseParen);
}
