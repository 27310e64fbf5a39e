import { Byte, type ByteWriter, Kind, type Tape, Token } from "@fsonl/core/internal";
import {
  type CommentLines,
  formatLooseLine,
  hasComment,
  joinAnnotations,
  leadingLines,
} from "../model/annotations.js";
import { type Overrides, reprint } from "./reprint.js";

/** What stands around the value of a whole file. */
interface FileFrame {
  readonly head: CommentLines;
  readonly foot: CommentLines;
  /** The value is the one member of the tape's first token. */
  readonly isWrapped: boolean;
  /** The value is an array, whose items are the records. */
  readonly isList: boolean;
}

/** Writes the value of a whole file as lines of the model. Comments on what wraps the records stay around them. */
export function printFile(out: ByteWriter, tape: Tape, changes: Overrides, frame: FileFrame): void {
  const value = frame.isWrapped ? 2 * Token.Size : 0;
  const wrappers = [...(frame.isWrapped ? [0] : []), ...(frame.isList ? [value] : [])].map(
    changes.annotationOf,
  );
  const { below = [], ...opening } = wrappers.reduce(joinAnnotations, {}) ?? {};
  const lead = hasComment(leadingLines(opening)) ? leadingLines(opening) : [];
  out.text(formatLooseLine([...frame.head, ...lead, ...(lead.length > 0 ? [null] : [])]));
  for (const record of frame.isList && tape.kind(value) === Kind.Array
    ? tape.children(value)
    : [value]) {
    reprint(out, tape, record, changes);
    out.byte(Byte.LineFeed);
  }
  out.text(formatLooseLine([...below, ...frame.foot]));
}
