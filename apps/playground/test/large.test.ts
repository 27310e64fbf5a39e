import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { eventually, open, test } from "./browser.ts";

const MEGABYTES = Number(process.env.FSONL_LARGE_MB ?? 6);

const FIRST_ID = 2n ** 60n;
const record = (index) => `{"type":"hit","id":${FIRST_ID + BigInt(index)},"ms":${index % 97}.50}\n`;
const entry = (index) => `hit(${FIRST_ID + BigInt(index)}, ${index % 97}.50)\n`;
const COUNT = Math.ceil((MEGABYTES * 1e6) / record(10).length);
const lines = (line) => Array.from({ length: COUNT }, (_, index) => line(index)).join("");

function writeLog(ending = "") {
  const folder = mkdtempSync(join(tmpdir(), "playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "hits.jsonl");
  writeFileSync(path, lines(record) + ending);
  return path;
}

/** Keeps a conversion to TOML waiting for its code, so that it is still under way on any machine. */
async function stall({ page, select, button }) {
  await page.context().route("**/*.js", () => {});
  await select("To").selectOption("toml");
  await button("Cancel").waitFor();
  const [worker] = page.workers();
  return async () => {
    await eventually(() => page.workers().includes(worker)).toBe(false);
  };
}

test("a large file converts to a download, with progress and previews", async ({ annotate }) => {
  const { page, choose, settled, textOf, download, button, status, editor } = await open();
  const path = writeLog();
  await page.evaluate(() => {
    const bar = document.querySelector("progress");
    Object.assign(window, { positions: [], longestStall: 0 });
    new MutationObserver(() => positions.push(bar.position)).observe(bar, { attributes: true });
    let last = performance.now();
    setInterval(() => {
      longestStall = Math.max(longestStall, performance.now() - last);
      last = performance.now();
    });
  });
  const start = performance.now();
  await choose(path);
  await settled();
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const [positions, stall] = await page.evaluate(() => [positions, Math.round(longestStall)]);
  await annotate(`${MEGABYTES} MB took ${seconds} s, and the longest stall was ${stall} ms`);
  expect(positions.some((position) => position > 0 && position < 1)).toBe(true);

  const directive = "@schema hit(id: number, ms: number)\n";
  expect(await textOf("Output")).toContain(directive + entry(0));
  expect(await page.locator("#output-banner").textContent()).toContain("This is the start");
  expect(await editor("Input").getAttribute("aria-readonly")).toBe("true");
  expect(await status.textContent()).toBe("The conversion is exact.");
  // Compared by hand, since a failure would print megabytes.
  expect((await download()).text === directive + lines(entry)).toBe(true);

  await button("Swap").click();
  await eventually(() => textOf("Input")).toContain(directive);
  await settled();
  expect((await download()).text === lines(record)).toBe(true);
  await button("Share").click();
  expect(await page.locator("#notice").textContent()).toContain("Send the file instead");
});

test("an error beyond the preview is quoted, and a changed file is named as such", async () => {
  const { choose, settled, alert, option } = await open();
  const path = writeLog('{"torn": ]\n');
  await choose(path);
  await settled();
  expect(await alert.textContent()).toContain(`syntax_error at line ${COUNT + 1}, column 10`);
  expect(await alert.locator("pre").textContent()).toBe('{"torn": ]');

  appendFileSync(path, record(0));
  await option("Skip invalid").check();
  await settled();
  expect(await alert.textContent()).toMatch(/^file_error.*open it again$/);
});

test("newer input ends the worker that is busy, and is converted", async () => {
  const user = await open();
  const hasEnded = await stall(user);
  await user.page.context().route("**/*.js", (route) => route.continue());
  await user.editor("Input").press("ControlOrMeta+a");
  await user.page.keyboard.insertText("a: 1");
  await hasEnded();
  await user.settled();
  expect(await user.textOf("Output")).toBe("a = 1\n");
});

test("Cancel ends the worker, and leaves no result", async () => {
  const user = await open();
  const hasEnded = await stall(user);
  expect(await user.page.getByRole("progressbar", { name: "Converting" }).count()).toBe(1);
  await user.button("Cancel").click();
  await hasEnded();
  expect(await user.status.textContent()).toBe("The conversion was cancelled.");
  expect(await user.button("Download").isDisabled()).toBe(true);
});
