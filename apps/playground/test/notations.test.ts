import { expect } from "vitest";
import { open, test } from "./browser.ts";

test("a notation is recognised, and has its own options", async () => {
  const { enter, option, select, settled, textOf } = await open();
  await enter("rows = 1..2 map (n) = { n = n }", "asun");
  expect(await select("From").locator("option").first().textContent()).toBe("Detect (JSSON)");
  await option("Select").fill(".rows");
  await option("ASUN typed").check();
  await settled();
  expect(await textOf("Output")).toBe("[{n@int}]:\n(1),\n(2)\n");
});

test("includes and the environment are refused, with advice that works in a page", async () => {
  const { page, enter, alert } = await open();
  await enter('include "base.noml"', "json", "noml");
  expect(await alert.textContent()).toMatch(
    /`?base.noml`? cannot be included: this page cannot read other files.*put the content/s,
  );
  await enter('a = env("HOME")', "json", "noml");
  expect(await alert.textContent()).toContain("on the command line: --allow-env lets it be read");
  expect((await page.locator("#options label").allTextContents()).join()).not.toMatch(
    /include|env/i,
  );
});

test("a table is recognised, and has its own options", async () => {
  const { enter, option, select, settled, textOf } = await open();
  await enter("zip;n\n02134;NA\n90210;2,5\n", "ndjson");
  expect(await select("From").locator("option").first().textContent()).toBe("Detect (CSV)");
  await option("Null as").fill("NA");
  await settled();
  expect(await textOf("Output")).toBe('{"zip":"02134","n":null}\n{"zip":"90210","n":2.5}\n');
});
