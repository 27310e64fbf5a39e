import { expect } from "vitest";
import { eventually, open, test } from "./browser.ts";

const MOVES = `// @fsonl {"v":1}
@schema mv(src: any, *also: string[], --force?: bool)
mv(["a,(", 1], "b", "c", force=true) // why
`;

test("highlights FSONL, and dims its notes", async () => {
  const { page, enter } = await open();
  await enter(MOVES, "yaml");
  const tokens = (kind) => page.locator(`#input .token-${kind}`);
  expect(await tokens("call").allTextContents()).toEqual(["mv", "mv"]);
  expect(await tokens("string").allTextContents()).toEqual(['"a,("', '"b"', '"c"']);
  expect(await tokens("note").allTextContents()).toEqual(['// @fsonl {"v":1}']);
  const lightness = (kind) =>
    tokens(kind).evaluate((token) => Number(getComputedStyle(token).color.match(/\d+/)[0]));
  expect(await lightness("note")).toBeGreaterThan(await lightness("comment"));
});

test("names the positional arguments, and says which is at the cursor", async () => {
  const { page, enter, editor, textOf } = await open();
  const named = (side) =>
    page
      .locator(`${side} .argument`)
      .evaluateAll((spans) =>
        spans.map((span) => [getComputedStyle(span, "::before").content, span.textContent]),
      );
  await eventually(() => named("#output")).toContainEqual(['"price:"', "120.00"]);

  await enter(MOVES, "yaml");
  expect(await named("#input")).toEqual([
    ['"src:"', '["a,(", 1]'],
    ['"also:"', '"b"'],
    ['"also:"', '"c"'],
  ]);
  expect(await textOf("Input")).toBe(MOVES);

  const token = (text) => editor("Input").getByText(text, { exact: true });
  const caption = () => page.locator("#input-parameter").textContent();
  await token('"b"').click();
  await eventually(caption).toBe("Parameter: also");
  await token("true").click();
  await eventually(caption).toBe("");
});

test("Format tidies FSONL, and can be undone", async () => {
  const { enter, button, editor, textOf } = await open();
  expect(await button("Format").count()).toBe(0);
  await enter("put( a = 1.50 )  // kept", "yaml");
  await button("Format").click();
  await eventually(() => textOf("Input")).toBe("put(a=1.50) // kept\n");
  await editor("Input").press("ControlOrMeta+z");
  expect(await textOf("Input")).toBe("put( a = 1.50 )  // kept");
});

test("marks every error in FSONL", async () => {
  const { page, enter, alert } = await open();
  await enter('@schema rm(path: string, --force?: bool)\nrm(42)\nrm("a")\nrm(true)\n', "json");
  expect(await page.locator(".error-mark").allTextContents()).toEqual(["42", "true"]);
  expect(await alert.textContent()).toContain("declared on line 1: rm(path: string, --force?");
});

test("gives the schema of either side as TypeScript or JSON Schema", async () => {
  const { page, enter, settled, textOf, download } = await open();
  const view = (name) => page.getByRole("radio", { name });
  await view("JSON Schema").check();
  await settled();
  const { name, text } = await download();
  expect(name).toBe("converted.schema.json");
  expect(JSON.parse(text).oneOf.map(({ title }) => title)).toEqual(["login", "order", "refund"]);

  await view("TypeScript").check();
  await enter(MOVES, "fsonl");
  expect(await textOf("Output")).toContain("  also: string[];\n  force?: boolean;");
  await enter("put(size=1)\n", "json");
  expect(await textOf("Output")).toContain("size: number | bigint;");

  await enter("a: 1", "ndjson");
  expect([await textOf("Output"), await view("Data").count()]).toEqual(['{"a":1}\n', 0]);
});
