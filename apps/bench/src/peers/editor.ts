// Plays an editor with in.fsonl open, and times what follows a one-line edit: the hints of a
// screen, or the diagnostics. Usage: node editor.js hints|diagnostics
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createProtocolConnection, Range } from "vscode-languageserver/node";
import { check } from "../inputs.js";

const [EDITS, SCREEN, LINE] = [5, 60, 50_000];

const server = spawn(process.execPath, [
  `${import.meta.dirname}/../../../cli/dist/fsonl.js`,
  "lsp",
]);
const editor = createProtocolConnection(server.stdout, server.stdin);
const textDocument = {
  uri: "file:///in.fsonl",
  version: 0,
  text: readFileSync("in.fsonl", "utf8"),
};
const { uri } = textDocument;
const nextDiagnostics = () =>
  new Promise<{ diagnostics: { range: Range }[] }>((resolve) => {
    editor.onNotification("textDocument/publishDiagnostics", resolve);
  });
const range = Range.create(LINE, 0, LINE + SCREEN, 0);
const askForHints = () =>
  editor.sendRequest<unknown[]>("textDocument/inlayHint", { textDocument: { uri }, range });

editor.listen();
await editor.sendRequest("initialize", { capabilities: {} });
editor.sendNotification("textDocument/didOpen", { textDocument });
await Promise.all([nextDiagnostics(), askForHints()]);
let slowest = 0;
for (let version = 1; version <= EDITS; version++) {
  const [started, published] = [performance.now(), nextDiagnostics()];
  const contentChanges = [{ range: Range.create(LINE, 0, LINE, 0), text: "x" }];
  editor.sendNotification("textDocument/didChange", {
    textDocument: { uri, version },
    contentChanges,
  });
  const hints = await askForHints();
  if (process.argv[2] === "diagnostics") await published;
  slowest = Math.max(slowest, performance.now() - started);
  check(hints.length >= SCREEN - 1, "a screen has too few hints");
  check((await published).diagnostics[0].range.start.line === LINE, "the edit has no error");
}
console.error(`took ${slowest / 1000}`);
server.kill();
