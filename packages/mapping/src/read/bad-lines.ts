import type { FsonlError } from "@fsonl/core";
import { type SpanError, Utf8 } from "@fsonl/core/internal";
import { type Context, Report } from "@fsonl/engine/internal";
import { GREP_PREFIX } from "../declaration.js";
import { isTear, nameOnLine } from "../notes/log-schema.js";
import type { Directives } from "./directives.js";
import { TAKE_SCHEMA } from "./doubts.js";

const WITHOUT_PREFIX =
  "`grep` has put a name or a number before each line; use `grep -h`, without `-n`";

const TORN_ADVICE =
  "if a crash tore this line and no entry needs it, --skip-invalid passes over it";

/** Deals with the lines that have an error. Reading skips one or stops, and a check reports all its errors. */
export class BadLines {
  /** In a check: types whose directive has an error. Saying that each entry has no directive would add nothing. */
  private readonly broken = new Set<string>();

  constructor(
    private readonly directives: Directives,
    private readonly context: Context,
  ) {}

  /** Passes over the current line, or throws. */
  reject(error: SpanError): void {
    const { line } = this.directives.reader;
    const { onError } = this.context.report;
    const text = line.tape.bytes.subarray(line.start, line.next);
    const head = Utf8.decode(text.subarray(0, 256));
    if (onError) for (const each of this.findErrors(error, head)) onError(each);
    else this.skip(error, text, head);
  }

  /** The fault that ended the current line, with any others that its entry has. */
  private findErrors(fault: SpanError, head: string): FsonlError[] {
    const { reader } = this.directives;
    const { line, scope } = reader;
    this.broken.add((head.trimStart().startsWith("@") && nameOnLine(head)) || "");
    const isMisfit = line.isEntry && fault.kind === "bind_error";
    if (isMisfit && this.broken.has(line.typeName())) return [];
    const misfits = isMisfit ? [...scope.findErrors(line, "error")] : [];
    misfits.sort((left, right) => (left.span?.start ?? 0) - (right.span?.start ?? 0));
    const advice = isMisfit && !scope.declarations.has(line.typeName()) ? TAKE_SCHEMA : undefined;
    return (misfits.length > 0 ? misfits : [fault]).map((each) => reader.locate(each, advice));
  }

  /** What says how to read other lines is never skipped. */
  private skip(error: SpanError, text: Uint8Array, head: string): void {
    const { reader, shape, hasBegun, torn } = this.directives;
    const { options, report } = this.context;
    const padding = options.skipInvalid ? report.skipPadding(text, reader.lineNumber) : 0;
    if (padding > 0) {
      reader.line.next = reader.line.start + padding;
      reader.lineNumber--;
      return;
    }
    const isList = shape !== "document";
    const isTorn = /^\s*@/.test(head) && isTear(error) && isList;
    if (!isTorn && /^\s*(@|\/\/ @fsonl)/.test(head)) throw reader.locate(error);
    if (GREP_PREFIX.test(head)) throw reader.locate(error, WITHOUT_PREFIX);
    if (isTorn && !options.skipInvalid) throw reader.locate(error, TORN_ADVICE);
    // An entry of a document is a whole section of it, and text of another format has no good line.
    const mayAdvise = isList && (hasBegun || /^[\s\0]*\w+\(/.test(head));
    if (!options.skipInvalid)
      throw reader.locate(error, mayAdvise ? Report.SKIP_ADVICE : undefined);
    const name = isTorn ? nameOnLine(head) : undefined;
    if (name !== undefined) torn.set(name, reader.locate(error));
    report.skip(reader.lineNumber, text, error.reason, () => reader.locate(error));
  }
}
