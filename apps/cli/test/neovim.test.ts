import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const MANUAL = readFileSync(join(import.meta.dirname, "../../../docs/editors.md"), "utf8");
const version = spawnSync("nvim", ["--version"], { encoding: "utf8" }).stdout ?? "";
const hasNeovim = /^NVIM v(?:0\.\d\d|[1-9])/.test(version);

/** Waits for a diagnostic and the hints, mends the error, and prints what the editor had. */
const DRIVER = `
local function hints()
  return vim.tbl_map(function(each)
    local hint = each.inlay_hint
    return { hint.position.line, hint.label }
  end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
end
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 and #hints() > 0 end)
local seen = { hints = hints(), diagnostics = vim.diagnostic.get(0) }
vim.api.nvim_buf_set_text(0, 2, 11, 2, 13, { '"c"' })
seen.isMended = vim.wait(60000, function() return #vim.diagnostic.get(0) == 0 end)
io.stdout:write(vim.json.encode(seen))
vim.cmd("quit!")
`;

test("Neovim shows hints and a diagnostic with the manual's lines", ({ skip }) => {
  skip(!hasNeovim, "Neovim 0.10 or later is not on the PATH");
  const home = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  mkdirSync(join(home, "bin"));
  symlinkSync(join(import.meta.dirname, "../dist/fsonl.js"), join(home, "bin/fsonl"));
  writeFileSync(join(home, "init.lua"), /```lua\n(.*?)```/s.exec(MANUAL)[1]);
  writeFileSync(join(home, "driver.lua"), DRIVER);
  writeFileSync(
    join(home, "a.fsonl"),
    '@schema mv(src: string, dst: string)\nmv("a", "b")\nmv("🚚", 42)\n',
  );
  const args = [
    "--headless",
    "-n",
    "-u",
    "init.lua",
    "a.fsonl",
    "-c",
    "luafile driver.lua",
    "-c",
    "cquit",
  ];
  const env = { HOME: home, PATH: join(home, "bin") + delimiter + process.env.PATH };
  const { stdout, stderr, status } = spawnSync("nvim", args, { cwd: home, env, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { hints, diagnostics, isMended } = JSON.parse(stdout);
  expect(hints.map(String)).toEqual(["1,src:", "1,dst:", "2,src:", "2,dst:"]);
  // Neovim counts bytes.
  expect(diagnostics).toMatchObject([{ lnum: 2, col: 11, end_col: 13, code: "bind_error" }]);
  expect(isMended).toBe(true);
});
