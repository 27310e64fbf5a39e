import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const { main, contributes } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("the .vsix holds every file that the manifest names, and the server", () => {
  const path = join(temporaryFolder(), "fsonl.vsix");
  execFileSync("npm", ["run", "vsix", "--", "--out", path], { cwd: ROOT, stdio: "pipe" });
  const names = readFileSync(path, "latin1").match(/extension\/[\w./-]+?\.(?:cjs|json|txt|md|ts)/g);
  const { languages, grammars } = contributes;
  for (const file of [main, "./dist/server.cjs", languages[0].configuration, grammars[0].path]) {
    expect(names).toContain(file.replace("./", "extension/"));
  }
  expect(names.filter((name) => /\/(src|test|node_modules)\//.test(name))).toEqual([]);
});

test("the bundled server runs with no other file", () => {
  const server = join(temporaryFolder(), "server.cjs");
  copyFileSync(join(ROOT, "dist/server.cjs"), server);
  const body = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const input = `Content-Length: ${body.length}\r\n\r\n${body}`;
  const { stdout } = spawnSync(process.execPath, [server, "--stdio"], { input, encoding: "utf8" });
  expect(stdout).toContain('"inlayHintProvider":true');
});
