import { gzipSync } from "node:zlib";
import { formats } from "@fsonl/formats";
import { expect } from "vitest";
import { eventually, open, serve, test } from "./browser.ts";

const FIRST_VIEW_BUDGET = 250_000;

test("the first view is small, and a format loads when it is chosen", async ({ annotate }) => {
  const { served, select, settled } = await open();
  const size = served.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
  await annotate(`the first view is ${size} bytes gzipped`);
  expect(size).toBeLessThan(FIRST_VIEW_BUDGET);

  const hasYamlParser = () => served.some(({ body }) => body.includes("tag:yaml.org,2002:map"));
  expect(hasYamlParser()).toBe(false);
  await select("To").selectOption("yaml");
  await settled();
  expect(hasYamlParser()).toBe(true);
});

test("every format loads from the page's own folder", async () => {
  const { served, select, settled, alert } = await open();
  for (const { name } of formats) {
    await select("To").selectOption(name);
    await settled();
    // A format may refuse the data, but only a failure of the page itself has no kind.
    expect(await alert.textContent(), name).not.toMatch(/^error/);
  }
  expect(served.filter(({ body }) => !body)).toEqual([]);
});

test("the policy keeps both the page and its worker from another origin", async () => {
  const { page, faults } = await open();
  const other = await serve();
  const request = (url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => "sent",
      () => "refused",
    );
  expect(await page.evaluate(request, other.url)).toBe("refused");
  expect(await page.workers()[0].evaluate(request, other.url)).toBe("refused");
  expect(other.served).toEqual([]);
  expect(faults.splice(0).join()).toContain("Content Security Policy");
});

test("markup in data, errors, losses and file names stays text", async () => {
  const { page, enter, choose, textOf, alert, status } = await open();
  const markup = "<img src=x><i>";
  const elements = () => page.locator("img[src], i").count();
  await enter(`{"${markup}": null, "a": "${markup}"}`, "toml");
  expect(await textOf("Output")).toBe(`a = "${markup}"\n`);
  expect(await status.textContent()).toContain(markup);
  expect(await elements()).toBe(0);

  await enter(`{"${markup}": [null]}`, "toml");
  expect(await alert.textContent()).toContain(markup);
  expect(await elements()).toBe(0);

  await choose({ name: `${markup}.json`, mimeType: "text/html", buffer: Buffer.from("1") });
  await eventually(() => page.locator("#input-name").textContent()).toBe(`${markup}.json`);
  expect(await elements()).toBe(0);
});
