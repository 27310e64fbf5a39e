import { deflateSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { eventually, open, test } from "./browser.ts";

const file = (name, bytes) => ({ name, mimeType: "text/plain", buffer: Buffer.from(bytes) });

test("opens a file by its extension, and copies and downloads the result", async () => {
  const { page, choose, select, settled, button, clipboard, download } = await open();
  await select("From").selectOption("toml");
  await select("To").selectOption("ndjson");
  await choose(file("my.list.yml", "[a, 1]\r\n"));
  await settled();
  expect(await page.locator("#input-size").textContent()).toBe("8 B");
  expect(await download()).toEqual({ name: "my.list.jsonl", text: '"a"\n1\n' });
  await button("Copy").click();
  await eventually(clipboard).toBe('"a"\n1\n');
});

test("takes a dropped file, and pasted text", async () => {
  const { page, editor, select, textOf } = await open();
  await select("To").selectOption("ndjson");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["a = 1\n"], "a.toml"));
    return transfer;
  });
  await editor("Input").dispatchEvent("drop", { dataTransfer });
  await eventually(() => textOf("Output")).toBe('{"a":1}\n');
  expect(await textOf("Input")).toBe("a = 1\n");

  await page.evaluate(() => navigator.clipboard.writeText("b: 2"));
  await editor("Input").press("ControlOrMeta+a");
  await editor("Input").press("ControlOrMeta+v");
  await eventually(() => textOf("Output")).toBe('{"b":2}\n');
});

test("converts the bytes of gzip and of a code page, which it cannot show", async () => {
  const { choose, select, option, alert, textOf, download } = await open();
  await select("To").selectOption("toml");
  await choose(file("a.json.gz", gzipSync('{"a":1}')));
  await eventually(() => textOf("Output")).toBe("a = 1\n");
  expect((await download()).name).toBe("a.toml");

  await choose(file("old.json", Buffer.from('{"a":"café"}', "latin1")));
  await eventually(() => alert.textContent()).toContain("name it with Encoding, such as");
  await option("Encoding").fill("windows-1252");
  await eventually(() => textOf("Output")).toBe('a = "café"\n');
});

test("a shared link holds the text, the formats and the options in its fragment", async () => {
  const { page, enter, option, button, clipboard } = await open();
  await enter('{"é😀": null}', "toml", "yaml");
  await option("Null as").fill("a&b=c");
  await option("Infer dates").check();
  expect(new URL(page.url()).hash).toBe("");
  await button("Share").click();
  await eventually(clipboard).toContain("#from=yaml&to=toml");
  const link = new URL(await clipboard());
  expect(link.search).toBe("");

  const other = await open({ fragment: link.hash });
  expect(await other.textOf("Output")).toBe('"é😀" = "a&b=c"\n');
  expect(await other.select("From").inputValue()).toBe("yaml");
  expect(await other.option("Infer dates").isChecked()).toBe(true);
  expect(new URL(other.page.url()).hash).toBe(link.hash);
  await other.editor("Input").press("x");
  await eventually(() => new URL(other.page.url()).hash).toBe("");
});

test.for([
  ["is cut short", deflateSync("a: 1").toString("base64url").slice(0, -3)],
  ["holds too much", deflateSync("a".repeat(2_000_000)).toString("base64url")],
])("a link that %s is refused", async ([, input]) => {
  const { page, textOf } = await open({ fragment: `#to=json&input=${input}` });
  expect(await page.locator("#notice").textContent()).toContain("This link cannot be read");
  expect(await textOf("Output")).toContain("@schema login(");
});
