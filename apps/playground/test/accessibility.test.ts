import axe from "axe-core";
import { expect } from "vitest";
import { open, test } from "./browser.ts";

const SCREENS = ["light", "dark"].flatMap((colorScheme) =>
  [1280, 320].map((width) => ({ colorScheme, viewport: { width, height: 800 } })),
);

test.for(SCREENS)("axe finds nothing, $colorScheme at $viewport.width", async (screen) => {
  const { page, button, settled, enter } = await open(screen);
  await page.evaluate(axe.source);
  const check = async () => {
    await settled();
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    expect(width).toBe(screen.viewport.width);
  };
  await check();
  await button("Nulls and datetimes").click();
  await check();
  await enter('// @fsonl {"v":1}\n@schema rm(path: string)\nrm(42) // why\n', "json");
  await check();

  const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(Number(background.match(/\d+/)[0]) < 128 ? "dark" : "light").toBe(screen.colorScheme);
});

test("Tab passes through every control, and the keyboard alone converts", async () => {
  const { page, settled, textOf } = await open();
  const tabTo = async (name) => {
    const passed = [];
    while (passed.at(-1) !== name && passed.length < 20) {
      await page.keyboard.press("Tab");
      passed.push(
        await page
          .locator(":focus")
          .evaluate((it) => it.ariaLabel ?? (it.labels?.[0] ?? it).textContent),
      );
    }
    return passed.join(", ");
  };
  expect(await tabTo("Input")).toMatch(/by hand, From, Open file, Clear, Input$/);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("a: 1");
  expect(await tabTo("To")).toBe("Swap, To");
  await page.keyboard.press("ArrowDown");
  await settled();
  expect(await tabTo("Indent")).toBe("Share, Copy, Download, Output, Indent");
  await page.keyboard.type("0");
  await settled();
  expect(await textOf("Output")).toBe('{"a":1}\n');
});
