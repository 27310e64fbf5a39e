import { formats } from "@fsonl/formats";
import { expect } from "vitest";
import { open, test } from "./browser.ts";

test("opens with a log converted exactly, and offers every format", async () => {
  const { page, select, textOf, status } = await open();
  expect(await page.getByRole("banner").textContent()).toContain("FSONL is a line format");
  expect(await textOf("Output")).toContain('order(9007199254740995, "A12", 19.90)');
  expect(await status.textContent()).toBe("The conversion is exact.");
  const titles = formats.map(({ title }) => title);
  const offered = (name) => select(name).locator("option").allTextContents();
  expect(await offered("From")).toEqual(["Detect (NDJSON)", ...titles]);
  expect(await offered("To")).toEqual(titles);
});

test("converts as you type, and shows both sizes in bytes", async () => {
  const { page, enter, textOf, settled, button, status } = await open();
  await enter("a: 1", "ndjson");
  await page.keyboard.type("2\nb: é");
  await settled();
  expect(await textOf("Output")).toBe('{"a":12,"b":"é"}\n');
  expect(await page.locator(".size").allTextContents()).toEqual(["11 B", "18 B"]);

  await button("Clear").click();
  await settled();
  expect([await textOf("Output"), await status.textContent()]).toEqual(["", ""]);
  expect(await button("Download").isDisabled()).toBe(true);
});

test("swapping twice brings the log back", async () => {
  const { button, select, textOf, settled } = await open();
  const [log, converted] = [await textOf("Input"), await textOf("Output")];
  await button("Swap").click();
  await settled();
  expect([await textOf("Input"), await textOf("Output")]).toEqual([converted, log]);
  expect(await select("From").locator(":checked").textContent()).toBe("Detect (FSONL)");
  await button("Swap").click();
  await settled();
  expect(await textOf("Input")).toBe(log);
});

test("swapped output keeps its format while it is edited, and other input is detected", async () => {
  const { page, enter, button, editor, select, textOf, settled } = await open();
  const from = () => select("From").locator(":checked").textContent();
  await enter('{"a":1}', "mon", "json");
  await button("Swap").click();
  await settled();
  await editor("Input").press("ControlOrMeta+End");
  await page.keyboard.type("// edited");
  await settled();
  expect([await from(), await textOf("Output")]).toEqual(["Detect (MON)", '{\n  "a": 1\n}\n']);

  await editor("Input").press("ControlOrMeta+a");
  await page.keyboard.insertText("b = 2");
  await settled();
  expect([await from(), await textOf("Output")]).toEqual(["Detect (TOML)", '{\n  "b": 2\n}\n']);
});

test("shows notices below the verdict, with a way to their options", async () => {
  const { enter, status, button, option, settled } = await open();
  const notices = () =>
    status.getByRole("list", { name: "Notices" }).locator("li").allTextContents();
  await enter('{"s":{"content-type":"x","gone":null}}', "jsson");
  expect(await status.textContent()).toMatch(/^null-omitted/);
  expect(await notices()).toEqual([expect.stringMatching(/^note a key needs quotes/)]);

  await enter("a:\n  - 1 # one\n  - 2", "noml");
  expect(await status.textContent()).toMatch(/^The conversion is exact\.note a comment/);
  await button("No comments").click();
  await option("No comments").press("Space");
  await settled();
  expect(await status.textContent()).toBe("The conversion is exact.");
});

test("shows the options of the pair, and applies only those", async () => {
  const { page, enter, option, select, settled, textOf, alert } = await open();
  const labels = () => page.locator("#options label").allTextContents();
  const general = ["Select", "Sort keys", "No comments", "Strict"];
  await enter("# why\non: no\n", "jsonc");
  expect(await labels()).toEqual(["Indent", "Non-finite", "YAML version", ...general]);
  await option("Indent").fill("0");
  await option("YAML version").selectOption("1.2");
  await option("No comments").check();
  await settled();
  expect(await textOf("Output")).toBe('{"on":"no"}\n');

  await option("Indent").fill("99");
  await settled();
  expect(await alert.textContent()).toContain("Indent must be a whole number from 0 to 16");
  await select("To").selectOption("toml");
  await settled();
  expect(await textOf("Output")).toBe('on = "no"\n');
});

test("lists a loss with its code, count, place and a way to its option", async () => {
  const { page, button, status, settled, textOf, option, alert } = await open();
  await button("Nulls and datetimes").click();
  await settled();
  expect(await textOf("Output")).toContain("checked = 2024-05-27T07:32:00.123456789+02:00");
  expect(await status.getByRole("listitem").locator("p").allTextContents()).toEqual([
    "null-omitted 2 times, first at .alarm",
    "TOML has no null, so the key is left out",
    "Null as writes a string instead",
  ]);
  await button("Null as").click();
  await page.keyboard.type("none");
  await settled();
  expect(await textOf("Output")).toContain('alarm = "none"');

  await option("Strict").check();
  await settled();
  expect(await alert.textContent()).toMatch(/^loss_error at \.alarm.*without Strict this is only/);
});

test("the commented example keeps every comment", async () => {
  const { button, status, settled, textOf } = await open();
  await button("Commented YAML to TOML").click();
  await settled();
  expect((await textOf("Output")).match(/#.*/g)).toEqual((await textOf("Input")).match(/#.*/g));
  expect(await textOf("Output")).toContain("ratio = 2.0 # stays a float");
  expect(await status.textContent()).toBe("The conversion is exact.");
});

test("marks and announces an error, and keeps the input", async () => {
  const { page, enter, alert, status, textOf, button, option, settled } = await open();
  const text = '{"a":1}\n{"😀":oops}\n';
  await enter(text, "json", "ndjson");
  expect(await alert.textContent()).toMatch(/^syntax_error at line 2, column 6.*with Skip invalid/);
  expect(await page.locator(".error-line").textContent()).toBe('{"😀":oops}');
  expect(await page.locator(".error-mark").textContent()).toMatch(/^o/);
  expect([await textOf("Input"), await textOf("Output")]).toEqual([text, ""]);

  await option("Skip invalid").check();
  await settled();
  expect(await status.textContent()).toMatch(/^line-skipped once, at line 2/);
  expect([await alert.textContent(), await page.locator(".error-line").count()]).toEqual(["", 0]);

  await option("Skip invalid").uncheck();
  await button("line 2, column 6").click();
  await page.keyboard.type("|");
  expect(await textOf("Input")).toContain(":|oops");
});

test("an input of no known format points to From", async () => {
  const { enter, alert } = await open();
  await enter("just some words", "json");
  expect(await alert.textContent()).toMatch(/^format_error.*cannot be told.*name it with From$/);
});

test("JSON5 becomes a table", async () => {
  const { select, enter, settled, textOf } = await open();
  await enter("[{id: 0x1F, zip: '007'}]", "csv");
  await select("From").selectOption("json5");
  await settled();
  expect(await textOf("Output")).toBe("id,zip\n31,007\n");
});
