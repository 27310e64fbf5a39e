import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/** Starts the bundled server with the editor's own Node, so that nothing else has to be installed. */
export function activate(context: ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath("dist/server.cjs"),
    transport: TransportKind.stdio,
  };
  client = new LanguageClient("fsonl", "FSONL", server, {
    documentSelector: [{ language: "fsonl" }],
  });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
