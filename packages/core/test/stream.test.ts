import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { parse, parseRaw, RawEntry, readEntries, readRawEntries } from "../src/index.ts";

const TEXT = '\ufeff@schema a(s: string, --n?: number)\r\na("é😀")\r\n\n// c\na("x", n=1)';

async function collect(entries, into = []) {
  for await (const entry of entries) into.push(entry);
  return into;
}

const singleBytes = () => Array.from(Buffer.from(TEXT), (byte) => Uint8Array.of(byte));

test.for([
  ["a string", () => TEXT],
  ["bytes", () => Buffer.from(TEXT)],
  ["code units", () => TEXT.split("")],
  ["a Node stream of single bytes", () => Readable.from(singleBytes())],
  ["a web stream", () => Readable.toWeb(Readable.from(singleBytes()))],
])("%s reads like the whole text", async ([, open]) => {
  expect(await collect(readEntries(open()))).toEqual(parse(TEXT).entries);
  expect(await collect(readRawEntries(open()))).toEqual(parseRaw(TEXT).entries);
});

test("it reads no further than it is asked, and cancels a web stream", async () => {
  let [pulls, isCancelled] = [0, false];
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(`a(${pulls++})\n`),
    cancel() {
      isCancelled = true;
    },
  });
  for await (const entry of readRawEntries(stream)) if (entry.positional[0] === 2) break;
  expect(pulls).toBeLessThan(6);
  expect(isCancelled).toBe(true);
});

test("the first error ends it, after the entries before it", async () => {
  const entries = [];
  const text = '@schema a(n: number)\na(1)\na("2")\na(\n';
  await expect(collect(readEntries(text), entries)).rejects.toMatchObject({
    kind: "bind_error",
    line: 3,
    column: 3,
  });
  expect(entries).toEqual([{ type: "a", n: 1 }]);
});

test.for(['a("\xe9")', "a(1) // \xe9"])(
  "invalid UTF-8 in %s is an error with its place",
  async (line) => {
    const bytes = Buffer.from(`@schema a(v: any)\na(1)\n${line}\n`, "latin1");
    await expect(collect(readEntries(bytes))).rejects.toMatchObject({
      kind: "encoding_error",
      line: 3,
    });
  },
);

test("a CR at the very end is not a line ending", async () => {
  const text = "@schema a()\na()\na()\r";
  await expect(collect(readEntries(text))).rejects.toMatchObject({ kind: "syntax_error", line: 3 });
  expect(() => parse(text)).toThrow(/^line 3/);
});

test("onError is given each bad entry, and allowUnknown gives the undeclared ones raw", async () => {
  const text = '@schema a(n: number)\na(1)\na("x")\na(\nb(2)\na(3)\n';
  const lines = [];
  const options = {
    allowUnknown: true,
    onError: ({ kind, line }) => lines.push(`${kind}:${line}`),
  };
  const wanted = [{ type: "a", n: 1 }, new RawEntry("b", [2]), { type: "a", n: 3 }];
  const entries = [];
  for await (const entry of readEntries(text, options)) entries.push(entry);
  expect([entries, parse(text, options).entries]).toEqual([wanted, wanted]);
  expect(lines).toEqual(["bind_error:3", "syntax_error:4", "bind_error:3", "syntax_error:4"]);
  expect(parseRaw(text, options).entries).toHaveLength(4);
  expect(() => parse("@schema a(\n", options)).toThrow(
    expect.objectContaining({ kind: "syntax_error", line: 1 }),
  );
});
