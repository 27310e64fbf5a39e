import {
  type ClientCapabilities,
  ErrorCodes,
  MarkupKind,
  MessageType,
  Position,
  Range,
  ResponseError,
  type ServerCapabilities,
  SymbolKind,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver";
import { connect } from "./connection.js";
import { quickFixes } from "./diagnostics.js";
import { hover } from "./hover.js";
import { OpenFile } from "./open-file.js";
import { complete, signatureHelp } from "./typing.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  inlayHintProvider: true,
  hoverProvider: true,
  completionProvider: {},
  signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: ["=", ")"] },
  definitionProvider: true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix"] },
};

/** Runs the language server on standard input and output. It ends the process when the editor is done. */
export function serve(): void {
  const connection = connect();
  const files = new TextDocuments<OpenFile>({
    create: (uri, _language, version, text) => new OpenFile(uri, version, text),
    update: (file, changes, version) => file.update(changes, version),
  });
  const log = (error: unknown) => console.error(String(error));
  let editor: ClientCapabilities | undefined;

  connection.onInitialize(({ capabilities }) => {
    editor = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: "fsonl" } };
  });
  files.onDidChangeContent(({ document: file }) => {
    const { uri, version } = file.document;
    file.diagnostics
      .then(
        (diagnostics) => diagnostics && connection.sendDiagnostics({ uri, version, diagnostics }),
      )
      .catch(log);
  });
  files.onDidClose(({ document: file }) => {
    file.forget();
    return connection.sendDiagnostics({ uri: file.uri, diagnostics: [] });
  });

  const fileOf = (params?: { textDocument?: TextDocumentIdentifier }): OpenFile => {
    const file = files.get(params?.textDocument?.uri ?? "");
    if (!file) throw invalid("the request has to name a document that is open");
    return file;
  };
  const atPosition =
    <R>(answer: (file: OpenFile, offset: number) => R) =>
    (params: TextDocumentPositionParams): R => {
      const file = fileOf(params);
      if (!Position.is(params.position)) throw invalid("a position needs a line and a character");
      if (file.visit(params.position.line) && editor?.workspace?.inlayHint?.refreshSupport) {
        connection.languages.inlayHint.refresh().catch(log);
      }
      return answer(file, file.document.offsetAt(params.position));
    };

  connection.languages.inlayHint.on((params) => fileOf(params).hints(checked(params.range)));
  connection.onHover(
    atPosition(({ index }, offset) => {
      const formats = editor?.textDocument?.hover?.contentFormat;
      const isPlain = formats?.includes(MarkupKind.Markdown) === false;
      return hover(index, offset, isPlain ? MarkupKind.PlainText : MarkupKind.Markdown);
    }),
  );
  connection.onCompletion(atPosition(({ index }, offset) => complete(index, offset)));
  connection.onSignatureHelp(atPosition(({ index }, offset) => signatureHelp(index, offset)));
  connection.onDefinition(
    atPosition((file, offset) => {
      const directive = file.index.entryAt(offset)?.directive;
      return directive ? { uri: file.uri, range: file.rangeOf(directive) } : null;
    }),
  );
  connection.onDocumentSymbol((params) => {
    const file = fileOf(params);
    return file.index.directives.map((directive) => ({
      name: directive.name,
      kind: SymbolKind.Function,
      range: file.rangeOf(file.index.lineAt(directive.start)),
      selectionRange: file.rangeOf(directive),
    }));
  });
  const warn = (message: string) =>
    connection.sendNotification("window/showMessage", { type: MessageType.Warning, message });
  connection.onDocumentFormatting((params) => fileOf(params).format(warn));
  connection.onCodeAction(async (params) => {
    const { uri, diagnostics } = fileOf(params);
    return quickFixes(uri, (await diagnostics) ?? [], checked(params.range));
  });

  files.listen(connection);
  connection.listen();
}

function checked(range: Range): Range {
  if (!Range.is(range)) throw invalid("a range needs a start and an end");
  return range;
}

function invalid(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
