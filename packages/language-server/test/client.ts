import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

const START = `import { serve } from ${JSON.stringify(new URL("../dist/index.js", import.meta.url))}; serve();`;

export const uri = "file:///log.fsonl";
export const at = (line, character) => ({ line, character });
export const span = (line, from, to) => ({ start: at(line, from), end: at(line, to) });

/** Starts the built server as a process, and speaks the protocol to it with no library. */
export async function start(capabilities = {}) {
  const child = spawn(process.execPath, ["--input-type=module", "-e", START]);
  onTestFinished(() => void child.kill());
  const inbox = [];
  /** The versions that diagnostics have come for. */
  const published = [];
  let [buffer, stderr, id, version] = [Buffer.alloc(0), "", 0, 0];
  const waiting = [];
  child.stderr.on("data", (data) => {
    stderr += data;
  });
  child.stdout.on("data", (data) => {
    buffer = Buffer.concat([buffer, data]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString("latin1", 0, 40));
      const end = header && header[0].length + Number(header[1]);
      if (!header || buffer.length < end) break;
      inbox.push(JSON.parse(buffer.toString("utf8", header[0].length, end)));
      if (inbox.at(-1).params?.diagnostics) published.push(inbox.at(-1).params.version);
      buffer = buffer.subarray(end);
    }
    for (const wake of waiting.splice(0)) wake();
  });

  const write = (body) =>
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  const notify = (method, params) => write(JSON.stringify({ jsonrpc: "2.0", method, params }));
  async function receive(isWanted) {
    while (!inbox.some(isWanted)) {
      await new Promise((resolve) => waiting.push(resolve));
    }
    return inbox.splice(inbox.findIndex(isWanted), 1)[0];
  }
  function request(method, params) {
    const own = ++id;
    write(JSON.stringify({ jsonrpc: "2.0", id: own, method, params }));
    return receive((message) => message.id === own && !message.method);
  }
  async function ask(method, params) {
    const response = await request(`textDocument/${method}`, { textDocument: { uri }, ...params });
    if (response.error) throw new Error(response.error.message);
    return response.result;
  }
  const diagnostics = async (wanted = version) =>
    (await receive(({ params }) => params?.version === wanted)).params.diagnostics;

  const { result } = await request("initialize", { processId: process.pid, capabilities });
  notify("initialized", {});
  return {
    capabilities: result.capabilities,
    child,
    published,
    write,
    notify,
    receive,
    request,
    ask,
    exit: async () => ({ status: (await once(child, "close"))[0], stderr }),
    /** These two give the diagnostics that follow. */
    open(text) {
      const textDocument = { uri, languageId: "fsonl", version: ++version, text };
      notify("textDocument/didOpen", { textDocument });
      return diagnostics();
    },
    edit(...edits) {
      const contentChanges = edits.map(([range, text]) => ({ range, text }));
      notify("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
      return diagnostics();
    },
    /** The hints as `line:character label`. */
    async hints(from = 0, to = 1000) {
      const hints = await ask("inlayHint", { range: { start: at(from, 0), end: at(to, 0) } });
      return hints.map(({ position, label }) => `${position.line}:${position.character} ${label}`);
    },
    /** Opens a text in which `‸` marks the cursor, and asks about that place. */
    async askAt(method, marked) {
      const above = marked.slice(0, marked.indexOf("‸")).split("\n");
      await this.open(marked.replace("‸", ""));
      return ask(method, { position: at(above.length - 1, above.at(-1).length) });
    },
  };
}
