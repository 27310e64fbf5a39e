import { expect, test } from "vitest";
import { at, start, uri } from "./client.ts";

const TEXT = "@schema a(b: any)\na(1)\n";
const REQUESTS = "inlayHint hover completion signatureHelp definition codeAction".split(" ");

test("a malformed message gets an error, and the server goes on", async () => {
  const server = await start();
  await server.open(TEXT);
  for (const [body, id, code] of [
    ['{"jsonrpc":"2.0","id":', null, -32700],
    ["null", null, -32600],
    ["[]", null, -32600],
    ['{"jsonrpc":"2.0","id":"x","method":7}', "x", -32600],
    ['{"jsonrpc":"2.0","id":"y","method":"no/such"}', "y", -32601],
  ]) {
    server.write(body);
    expect(await server.receive(({ error }) => error)).toMatchObject({ id, error: { code } });
  }
  const textDocument = { uri };
  for (const method of REQUESTS) {
    for (const params of [
      undefined,
      {},
      { textDocument },
      { textDocument, position: at(-1, "x"), range: 3 },
      { textDocument: { uri: "file:///other" }, position: at(0, 0) },
    ]) {
      const { error } = await server.request(`textDocument/${method}`, params);
      expect(error.code, `${method} ${JSON.stringify(params)}`).toBe(-32602);
    }
  }
  for (const method of ["didOpen", "didChange", "didClose"]) {
    server.notify(`textDocument/${method}`, {});
  }
  server.notify("textDocument/didOpen", { textDocument: { uri: "file:///empty" } });
  expect(await server.ask("hover", { position: at(99, 99) })).toBe(null);
  expect(await server.hints()).toEqual(["1:2 b:"]);
});

test("ends with 0 after a shutdown, and with 1 if the editor just goes away", async () => {
  const orderly = await start();
  expect(orderly.capabilities.textDocumentSync.change).toBe(2);
  await orderly.request("shutdown");
  orderly.notify("exit");
  expect(await orderly.exit()).toEqual({ status: 0, stderr: "" });

  const left = await start();
  await left.open(TEXT);
  left.child.stdin.end();
  expect(await left.exit()).toEqual({ status: 1, stderr: "" });
});
