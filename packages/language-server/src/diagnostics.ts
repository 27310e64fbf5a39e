import { fsonl } from "@fsonl/convert";
import type { FsonlError } from "@fsonl/core";
import { exactSize, Hint, OptionNames, plural } from "@fsonl/core/internal";
import { Codec, type Flow, Pipeline, Task } from "@fsonl/engine/internal";
import { findErrors } from "@fsonl/tools/internal";
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";

/** The whole text is checked after each edit, which above this many characters would take too long. */
export const LARGEST_CHECKED = 32 * 2 ** 20;

/** While a directive is being edited, every entry of its type may be wrong. */
const MOST_ERRORS = 200;

const PIECE_SIZE = 2 ** 18;

const encoder = new TextEncoder();

const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** What `fsonl check` finds. Requests are answered meanwhile, and `signal` ends it. */
export async function diagnose(document: TextDocument, signal: AbortSignal): Promise<Diagnostic[]> {
  const text = document.getText();
  if (text.length > LARGEST_CHECKED) {
    const limit = exactSize(LARGEST_CHECKED);
    return [note(`this file is over ${limit}, so it only gets hints; run \`fsonl check\` on it`)];
  }
  const pipeline = new Pipeline({ comments: false }).open({
    chunks: () => piecesOf(text),
    isRepeatable: true,
    isDecoded: true,
  });
  const errors: FsonlError[] = [];
  const collect = (error: FsonlError) => errors.push(error);
  await Task.run(findErrors(pipeline, Codec.of(fsonl), collect, MOST_ERRORS), signal);
  const { losses, notices } = pipeline.report;
  const rangeOf = rangeFinder(document);
  const convert = (found: Place & Words, code: string, severity: DiagnosticSeverity) => ({
    range: rangeOf(found),
    severity,
    code,
    source: "fsonl",
    message: Hint.join(found.reason ?? found.message, withoutFlags(found.hint)) ?? code,
    ...(found.fix !== undefined && { data: { fix: found.fix } }),
  });
  const rest = `checking stopped after ${plural(MOST_ERRORS, "error")}; \`fsonl check\` lists them all`;
  return [
    ...errors.map((error) => convert(error, error.kind, DiagnosticSeverity.Error)),
    ...losses.map((loss) => convert(loss, loss.code, DiagnosticSeverity.Warning)),
    ...notices.parts.map(({ message, hint }) => note(Hint.join(message, withoutFlags(hint)) ?? "")),
    ...(errors.length === MOST_ERRORS ? [note(rest)] : []),
  ];
}

/** Whole lines as UTF-8, with a turn of the event loop after each piece. */
function* piecesOf(text: string): Flow<Uint8Array> {
  for (let start = text.startsWith("\ufeff") ? 1 : 0, end = 0; start < text.length; start = end) {
    end = text.indexOf("\n", start + PIECE_SIZE) + 1 || text.length;
    yield encoder.encode(text.slice(start, end));
    yield new Promise<void>((resolve) => setImmediate(resolve));
  }
}

type Place = Partial<Pick<FsonlError, "line" | "column" | "excerpt">>;
type Words = Partial<Pick<FsonlError, "reason" | "message" | "hint" | "fix">>;

/** An editor has no way to follow the lines of advice that name a flag. */
function withoutFlags(advice: string | undefined): string | undefined {
  return OptionNames.fitHint(advice, new Set());
}

function note(message: string): Diagnostic {
  return { range: TOP, severity: DiagnosticSeverity.Information, source: "fsonl", message };
}

/** Our lines end in LF and our columns count code points. The protocol's also end in CR, and count UTF-16 units. */
function rangeFinder(document: TextDocument): (place: Place) => Range {
  const text = document.getText();
  const top = text.startsWith("\ufeff") ? 1 : 0;
  let [lineNumber, lineStart] = [1, top];
  return ({ line = 1, column, excerpt }) => {
    if (line < lineNumber) [lineNumber, lineStart] = [1, top];
    for (; lineNumber < line; lineNumber++) {
      lineStart = text.indexOf("\n", lineStart) + 1 || text.length;
    }
    let start = lineStart;
    for (let count = 1; count < (column ?? 1); count++) {
      start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
    }
    const length = excerpt ? excerpt.end - excerpt.start : text.slice(start).search(/\r?\n|$/);
    return { start: document.positionAt(start), end: document.positionAt(start + length) };
  };
}

/** The fixes of the diagnostics in a range. Not every editor sends a diagnostic back with its data. */
export function quickFixes(uri: string, diagnostics: Diagnostic[], range: Range): CodeAction[] {
  return diagnostics
    .filter(({ data, range: { start } }) => {
      return data && start.line >= range.start.line && start.line <= range.end.line;
    })
    .map((diagnostic) => ({
      title: `Change to ${diagnostic.data.fix}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: true,
      edit: { changes: { [uri]: [{ range: diagnostic.range, newText: diagnostic.data.fix }] } },
    }));
}
