import type { FsonlError } from "@fsonl/core";
import { decodeText, type LineReader, SpanError } from "@fsonl/core/internal";
import { nameOnLine } from "../notes/log-schema.js";
import type { KnownType } from "./directives.js";
import { DOUBTS, TAKE_SCHEMA } from "./doubts.js";

/** What a check adds to reading: it reports every error of a line, and refuses repeated directives. */
export class LineChecker {
  /** Types whose directive has an error. Saying that each entry has no directive would add nothing. */
  private readonly broken = new Set<string>();
  private repeat: SpanError | undefined;

  constructor(
    private readonly reader: LineReader,
    private readonly onError: (error: FsonlError) => void,
  ) {}

  noteRepeat(fault: SpanError): void {
    this.repeat = fault;
  }

  /** Reports the directive just read if it is repeated or late, and tells whether it is. */
  refuseRepeat(type: KnownType | undefined): boolean {
    const { repeat } = this;
    if (!repeat) return false;
    this.repeat = undefined;
    // Writing such a file anew would settle on one of the directives, and hide that it may be wrong.
    const hint = type?.isAmbiguous ? DOUBTS.twoWays.hint : repeat.hint;
    this.onError(this.reader.locate(new SpanError(repeat.kind, repeat.reason, repeat.span, hint)));
    return true;
  }

  /** Reports the fault that ended the current line, with any others that its entry has. */
  reject(fault: SpanError): void {
    const { line, scope } = this.reader;
    this.repeat = undefined;
    const start = decodeText(line.tape.bytes, line.start, Math.min(line.next, line.start + 256));
    this.broken.add((start.trimStart().startsWith("@") && nameOnLine(start)) || "");
    const isMisfit = line.isEntry && fault.kind === "bind_error";
    if (isMisfit && this.broken.has(line.typeName())) return;
    const misfits = isMisfit ? [...scope.findErrors(line, "error")] : [];
    misfits.sort((left, right) => (left.span?.start ?? 0) - (right.span?.start ?? 0));
    const advice = isMisfit && !scope.declarations.has(line.typeName()) ? TAKE_SCHEMA : undefined;
    for (const each of misfits.length > 0 ? misfits : [fault])
      this.onError(this.reader.locate(each, advice));
  }
}
