import { gzipSync } from "node:zlib";
import { convert } from "@fsonl/convert";
import { expect, test } from "vitest";
import { format } from "../src/index.ts";

const LINES = '{"dish":"crêpe"}\n{"dish":"上 😀"}\n';
const utf16 = (text) => Buffer.from(text, "utf16le");

async function compact(source, options) {
  const conversion = convert(source, { from: format, to: format, ...options });
  const chunks = [];
  for await (const chunk of conversion) chunks.push(chunk);
  return { text: Buffer.concat(chunks).toString(), losses: conversion.losses };
}

test.for([
  ["UTF-16LE with a mark", utf16(`\ufeff${LINES}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${LINES}`).swap16()],
  ["UTF-16LE without one", utf16(LINES)],
  ["UTF-16BE without one", utf16(LINES).swap16()],
  ["gzip", gzipSync(LINES)],
  ["gzip of UTF-16", gzipSync(utf16(`\ufeff${LINES}`))],
  ["marked files joined with cat", Buffer.from(LINES.replace(/^\{/gm, "\ufeff{"))],
  ["records run together", Buffer.from(LINES.replace("\n", " "))],
  [
    "pretty-printed records",
    Buffer.from(LINES.replaceAll("{", "{\r\n  ").replaceAll("}", "\r\n}")),
  ],
])("%s is read, whole or byte by byte", async ([, bytes]) => {
  expect(await compact(bytes)).toEqual({ text: LINES, losses: [] });
  expect((await compact(Array.from(bytes, (byte) => Uint8Array.of(byte)))).text).toBe(LINES);
});

test.for([
  ["a code page", Buffer.from('{}\n{"a":"é"}\n', "latin1"), "encoding_error", 2, "`encoding`"],
  ["broken UTF-16", utf16('\ufeff{}\n{}\n"\ud83c"\n'), "encoding_error", 3, "`encoding`"],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "encoding_error", undefined, "iconv"],
  ["a cut-off gzip", gzipSync(LINES).subarray(0, -6), "encoding_error", undefined, "gzip -dc"],
  ["old Mac line ends", LINES.replaceAll("\n", "\r"), "syntax_error", 1, "bare CR"],
  ["a code fence", `\`\`\`json\n${LINES}\`\`\`\n`, "syntax_error", 1, "code fence"],
  ["commas between records", LINES.replaceAll("\n", ",\n"), "syntax_error", 1, "`from: json`"],
  ["a torn first line", `{"a":[1,\n${LINES}`, "syntax_error", 1, "`skipInvalid`"],
  [
    "a mistake in a pretty-printed record",
    '{\n  "a": 1,\n  "b": None\n}\n',
    "syntax_error",
    3,
    "null",
  ],
  ["colour codes", "{}\n\x1b[1;39m{}\n", "syntax_error", 2, "colour"],
  ["a no-break space", '{}\n{"a":\xa01}\n', "syntax_error", 2, "no-break"],
  ["a comment", "# exported\n{}\n", "syntax_error", 1, "comment"],
  ["numbers run together", "{}\n1-2\n", "syntax_error", 2, "`skipInvalid`"],
])("%s gets a message that names the cause", async ([, source, kind, line, hint]) => {
  await expect(compact(source)).rejects.toMatchObject({
    kind,
    line,
    hint: expect.stringContaining(hint),
  });
});

test("a line is skipped whole, and only that line", async () => {
  expect(await compact('{"a":\n1\n2 {"b":\n3\n', { skipInvalid: true })).toMatchObject({
    text: "1\n3\n",
    losses: [{ code: "line-skipped", count: 2, line: 1 }],
  });
});

test("a line may be as long as the limit, and no longer", async () => {
  const source = `1\n"${"x".repeat(98)}"\n`;
  expect((await compact(source, { maxSize: 100 })).text).toBe(source);
  await expect(compact(source, { maxSize: 99, skipInvalid: true })).rejects.toMatchObject({
    kind: "limit_error",
    line: 2,
    reason: expect.stringContaining("99 bytes"),
    hint: expect.stringContaining("`maxSize`"),
  });
});

test("an endless line is refused without being read to its end", async () => {
  function* endless() {
    for (yield '"'; ; ) yield "x".repeat(1000);
  }
  await expect(compact(endless, { maxSize: 2 ** 16 })).rejects.toMatchObject({
    kind: "limit_error",
    line: 1,
  });
});

test("a loss has a count and the place of the first", async () => {
  expect(await compact('\n{"a":1}\n{"a":[1,NaN,NaN]}\n', { nonFinite: "null" })).toMatchObject({
    text: '{"a":1}\n{"a":[1,null,null]}\n',
    losses: [{ code: "non-finite", count: 2, line: 3, path: ".[1].a[1]" }],
  });
});
