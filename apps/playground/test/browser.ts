import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, test as anyTest, beforeAll, expect, onTestFinished } from "vitest";

const DIST = join(import.meta.dirname, "../dist");
const FOLDER = "/some/folder/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

const executablePath =
  process.env.FSONL_CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

if (!executablePath) {
  process.stderr.write("Skipping the browser tests: put chromium on PATH, or set FSONL_CHROMIUM\n");
}

export const test = anyTest.skipIf(!executablePath);

/** Waits for a value, with patience for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

let browser: Browser | undefined;

beforeAll(async () => {
  if (executablePath) browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});
afterAll(() => browser?.close());

/** A static host on the loopback address, with the page in a subfolder. It lists what was asked of it. */
export async function serve() {
  const served = [];
  const server = createServer(({ url }, response) => {
    const path = join(DIST, url.slice(FOLDER.length) || "index.html");
    const body = url.startsWith(FOLDER) && existsSync(path) ? readFileSync(path) : undefined;
    served.push({ url, body });
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain" });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, served };
}

/** Opens the page. Any test fails in which it throws, logs an error or asks another origin. */
export async function open({ fragment = "", ...options } = {}) {
  const { url, served } = await serve();
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ permissions, ...options });
  const page = await context.newPage();
  const faults = [];
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url + fragment);
  const user = actAsUser(page);
  await user.settled();
  return { page, served, faults, ...user };
}

function actAsUser(page) {
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const select = (name) => page.getByRole("combobox", { name, exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const settled = () => page.waitForSelector('#result[aria-busy="false"]', { timeout: 100_000 });
  return {
    editor,
    select,
    button,
    settled,
    alert: page.getByRole("alert"),
    status: page.getByRole("status"),
    option: (label) => page.getByLabel(label, { exact: true }),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    textOf: async (name) =>
      (await editor(name).locator(".cm-line:not(:has(.cm-placeholder))").allTextContents()).join(
        "\n",
      ),
    async enter(text, to, from = "") {
      await select("From").selectOption(from);
      await select("To").selectOption(to);
      await editor("Input").press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
      await settled();
    },
    async choose(file) {
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button("Open file").click(),
      ]);
      await chooser.setFiles(file);
      await eventually(() => page.locator("#input-name").textContent()).not.toBe("");
    },
    async download() {
      const [file] = await Promise.all([page.waitForEvent("download"), button("Download").click()]);
      return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
    },
  };
}
