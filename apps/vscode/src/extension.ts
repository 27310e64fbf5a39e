import { type ExtensionContext, Range, window } from "vscode";
import { LanguageClient, type Middleware, TransportKind } from "vscode-languageclient/node";

/** The lines above and below the view that get hints too. */
const MARGIN = 5;

/**
 * VS Code asks for three screens of hints, and draws only the first 1,500 decorations, of which a
 * hint's padding is one. In a wide log, none would be left for the lines in view.
 */
const middleware: Middleware = {
  async provideInlayHints(document, asked, token, next) {
    const editors = window.visibleTextEditors.filter((editor) => editor.document === document);
    const [shown] = editors
      .flatMap(({ visibleRanges }) => visibleRanges)
      .filter((range) => asked.contains(range.start))
      .map(
        ({ start, end }) => new Range(Math.max(start.line - MARGIN, 0), 0, end.line + MARGIN, 0),
      );
    const hints = await next(document, editors.length === 1 && shown ? shown : asked, token);
    return hints?.map((hint) =>
      Object.assign(hint, { label: `${hint.label} `, paddingRight: false }),
    );
  },
};

let client: LanguageClient | undefined;

/** Starts the bundled server with the editor's own Node, so that nothing else has to be installed. */
export function activate(context: ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath("dist/server.cjs"),
    transport: TransportKind.stdio,
  };
  const documentSelector = [{ language: "fsonl" }];
  client = new LanguageClient("fsonl", "FSONL", server, { documentSelector, middleware });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
