import { Byte, ByteWriter, Dialect, JsonPrinter, Kind, Tape, Token } from "@fsonl/core/internal";
import { Annotation, type CommentLines } from "../model/annotations.js";
import { Pointers } from "../model/pointers.js";

/** A record may have a wrapping key, or a variadic parameter's brackets, around its value. */
const EXTRA_LEVELS = 2;

/** The annotations and keys to write instead of those on the tape. */
interface Overrides {
  annotationOf(token: number): Annotation | undefined;
  /** The keys of an object that are written, in their order. */
  keysOf?(object: number): Iterable<number>;
}

/** Writes a value as the model has it, with its annotations. */
export function reprint(out: ByteWriter, tape: Tape, token: number, changes: Overrides): void {
  const kind = tape.kind(token);
  const keys = kind === Kind.Object && changes.keysOf ? [...changes.keysOf(token)] : undefined;
  changes.annotationOf(token)?.write(out);
  if (!(kind & Kind.Container)) {
    JsonPrinter.model.print(out, tape, token);
    return;
  }
  out.byte(kind === Kind.Object ? Byte.OpenBrace : Byte.OpenBracket);
  const start = out.length;
  const step = kind === Kind.Object ? Token.Size : 0;
  for (let at = token + Token.Size, index = 0; at < tape.next(token); at = tape.next(at + step)) {
    const child = keys ? keys[index++] : at;
    if (child === undefined) break;
    if (out.length > start) out.byte(Byte.Comma);
    if (kind === Kind.Object) {
      out.copy(tape, tape.start(child), tape.end(child));
      out.byte(Byte.Colon);
    }
    reprint(out, tape, child + step, changes);
  }
  out.byte(kind === Kind.Object ? Byte.CloseBrace : Byte.CloseBracket);
}

/** What stands around the value of a whole file. */
interface FileFrame {
  readonly head: CommentLines;
  readonly foot: CommentLines;
  /** The value is the one member of the tape's first token. */
  readonly isWrapped: boolean;
  /** The value is an array, whose items are the records. */
  readonly isList: boolean;
}

/** Removes the last value from an output and scans it, so that it can be written again with changes. */
export class Rewriter {
  private readonly text = new ByteWriter();
  readonly tape = new Tape(Dialect.Model | Dialect.Comments);

  /** Cuts `out` at `start`, and returns a tape whose first token is the value that stood there. */
  takeBack(out: ByteWriter, start: number): Tape {
    const { text, tape } = this;
    text.append(out.peek().subarray(start));
    text.byte(Byte.LineFeed);
    out.length = start;
    tape.load(text.take());
    tape.scan(tape.skipGap(0), -EXTRA_LEVELS);
    return tape;
  }

  /** Finds the tokens of annotations. Comments whose pointer leads nowhere go above the whole value. */
  annotate(byPointer: ReadonlyMap<string, Partial<Annotation>>): Overrides {
    const { tape } = this;
    const found = new Map<number, Annotation>();
    const unmatched = new Map(byPointer);
    new Pointers([...byPointer.keys()]).each(tape, 0, (token, pointer) => {
      const annotation = unmatched.get(pointer);
      if (annotation) found.set(token, new Annotation(annotation));
      unmatched.delete(pointer);
    });
    const above = [...unmatched.values()].flatMap((each) => new Annotation(each).lines);
    if (above.length > 0) found.set(0, (found.get(0) ?? Annotation.NONE).join({ above }));
    return {
      annotationOf(token) {
        const [own, added] = [Annotation.of(tape, token), found.get(token)];
        return own && added ? own.join(added) : (own ?? added);
      },
    };
  }

  /** Writes the value that was taken back, or a part of it. */
  print(out: ByteWriter, changes: Overrides, token = 0): void {
    reprint(out, this.tape, token, changes);
  }

  /** Writes the value of a whole file as lines of the model. Comments on what wraps the records stay around them. */
  printFile(out: ByteWriter, changes: Overrides, frame: FileFrame): void {
    const { head, foot, isWrapped, isList } = frame;
    const { tape } = this;
    const value = isWrapped ? 2 * Token.Size : 0;
    let around = Annotation.NONE;
    if (isWrapped) around = around.join(changes.annotationOf(0));
    if (isList) around = around.join(changes.annotationOf(value));
    const hasLead = around.hasCommentAbove || around.after !== undefined;
    out.text(Annotation.commentLine(hasLead ? [...head, ...around.leading, null] : head));
    const hasItems = isList && tape.kind(value) === Kind.Array;
    for (const record of hasItems ? tape.children(value) : [value]) {
      this.print(out, changes, record);
      out.byte(Byte.LineFeed);
    }
    out.text(Annotation.commentLine([...(around.below ?? []), ...foot]));
  }
}
