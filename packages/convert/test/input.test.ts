import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { convert, fsonl } from "../src/index.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const entries = (count, value) => `a(k=${value})\n`.repeat(count);

/** Cuts bytes into chunks that all borrow one buffer. */
function* cut(whole, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < whole.length; at += size) {
    yield buffer.subarray(0, whole.copy(buffer, 0, at, at + size));
  }
}

async function run(source, options, chunks = []) {
  const conversion = convert(source, { from: fsonl, to: fsonl, ...options });
  for await (const chunk of conversion) chunks.push(chunk);
  return { text: Buffer.concat(chunks).toString(), losses: conversion.losses };
}

const failure = (kind, line, reason, hint) => ({
  kind,
  line,
  reason: expect.stringContaining(reason),
  hint: expect.stringContaining(hint),
});

describe("code pages", () => {
  test("what the runtime has of cp949 is read, and the rest is right or refused", async () => {
    const options = { encoding: "cp949" };
    expect((await run(bytes('a(k="\xb0\xa1")'), options)).text).toContain('a("가")');
    await run(bytes('\na(k="\x8c\x63")'), options).then(
      ({ text }) => expect(text).toContain('a("똠")'),
      (error) => expect(error).toMatchObject(failure("encoding_error", 2, "euc-kr", "-f CP949")),
    );
  });

  const utf8 = Buffer.from('a(k="Bern")\na(k="Zürich")\na(k="Genève")\n');
  const encoding = "windows-1252";

  test.for([
    ["bytes", () => utf8],
    ["a stream", () => cut(utf8, 1)],
    ["a function", () => () => cut(utf8, 3)],
    ["gzip", () => gzipSync(utf8)],
  ])("UTF-8 in %s is one loss", async ([, source]) => {
    const { losses } = await run(source(), { encoding });
    expect(losses).toMatchObject([{ code: "looks-like-utf8", count: 1, line: 2 }]);
    await expect(run(source(), { encoding, strict: true })).rejects.toMatchObject(
      failure("loss_error", 2, "looks-like-utf8", "leave out `encoding`"),
    );
  });

  test.for([
    ["ASCII", bytes(entries(2, 1))],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${utf8}`)],
    ["UTF-8 in part", Buffer.concat([utf8, bytes('a(k="\xe9")\n')])],
  ])("%s is no loss", async ([, source]) => {
    expect((await run(source, { encoding })).losses).toEqual([]);
  });

  test("UTF-8 that the encoding cannot read gets the same advice", async () => {
    await expect(run(utf8, { encoding: "ascii" })).rejects.toMatchObject(
      failure("encoding_error", 2, "us-ascii", "leave out `encoding`"),
    );
  });
});

describe("gzip", () => {
  const [one, two] = [gzipSync(entries(1, 1)), gzipSync(entries(1, 2))];
  const padding = Buffer.alloc(4);
  const sizesFor = (whole) => Array.from(whole, (_, index) => index + 1);

  test.for([
    ["two members", [one, two]],
    ["padding between them", [one, padding, two]],
    ["padding all round", [one, bytes("\0"), gzipSync(""), padding, two, padding]],
  ])("%s give all the records, wherever the chunks end", async ([, parts]) => {
    const whole = Buffer.concat(parts);
    for (const size of sizesFor(whole)) {
      expect((await run(cut(whole, size))).text).toBe("@schema a(k: number)\na(1)\na(2)\n");
    }
  });

  test("members larger than zlib's buffers are read across padding", async () => {
    const large = gzipSync(entries(2000, `"${"x".repeat(600)}"`));
    const { text } = await run(Buffer.concat([large, padding, large, padding]));
    expect(text.split("\n").length).toBe(4002);
  });

  test.for([
    ["text after a member", [one, bytes("a(k=2)\n")], "other data"],
    ["text after padding", [one, padding, bytes("a(k=2)\n")], "other data"],
    ["a cut-off member after padding", [one, padding, two.subarray(0, -3)], "cut off"],
    ["a wrong checksum", [one.subarray(0, -8), padding, one.subarray(-4), two], "damaged"],
  ])("%s is an error, wherever the chunks end", async ([, parts, reason]) => {
    const whole = Buffer.concat(parts);
    for (const size of sizesFor(whole)) {
      await expect(run(cut(whole, size))).rejects.toMatchObject(
        failure("encoding_error", undefined, reason, "gzip -dc"),
      );
    }
  });

  function withoutZlib() {
    const spy = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    onTestFinished(() => spy.mockRestore());
  }

  test("without zlib, one member is read, and a second is never dropped", async () => {
    withoutZlib();
    expect((await run(cut(one, 3))).text).toContain("a(1)");
    await expect(run(Buffer.concat([one, padding, gzipSync(entries(2, 2))]))).rejects.toMatchObject(
      failure("encoding_error", undefined, "first member", "`fsonl` command"),
    );
  });

  test.for([true, false])("the source's own error passes as it is (zlib: %s)", async (hasZlib) => {
    if (!hasZlib) withoutZlib();
    const error = new Error("the connection was reset");
    function* source() {
      yield one.subarray(0, 12);
      throw error;
    }
    await expect(run(source())).rejects.toBe(error);
  });
});

describe("foreign files", () => {
  const tar = (magic) => `${"a.fsonl".padEnd(257, "\0")}${magic}\0\0`;

  test.for([
    ["bzip2", "BZh91AY&SY\x01", "bzip2 -dc"],
    ["LZ4", "\x04\x22\x4d\x18\x64", "lz4 -dc"],
    ["7z", "7z\xbc\xaf\x27\x1c\0", "7z x"],
    ["tar", tar("ustar\x0000"), "tar -xf"],
    ["tar", tar("ustar  \0"), "tar -xf"],
    ["Parquet", "PAR1\x15\x04", "JSON lines"],
  ])("%s is named", async ([what, start, hint]) => {
    for (const source of [bytes(start), cut(bytes(start), 1), gzipSync(bytes(start))]) {
      await expect(run(source)).rejects.toMatchObject(
        failure("encoding_error", undefined, what, hint),
      );
    }
  });

  test.for(["BZh91(k=1)", "PAR1(k=1)", `${'a(k="'.padEnd(257, "m")}ustar  ")`])(
    "text that starts alike is read",
    async (text) => {
      expect((await run(text)).losses).toEqual([]);
    },
  );
});

describe("a source that is opened for each reading", () => {
  /** Is `before` until it has been read to its end. */
  function changing(before, after) {
    let text = before;
    return function* () {
      yield* cut(bytes(text), text === before ? 5000 : 70_001);
      text = after;
    };
  }

  test.for([0, 1, 2 ** 16 / 8, 50_000])("is read as it was with %i entries", async (count) => {
    const before = entries(count, 10);
    expect(await run(changing(before, before + entries(1, '"x"')))).toEqual(await run(before));
  });

  const many = entries(50_000, 100);

  test.for([
    ["changed", entries(1, '"x"') + many.slice(9)],
    ["changed", many.slice(9) + entries(1, '"x"')],
    ["shorter", many.slice(9)],
    ["shorter", ""],
  ])("is an error once it is %s, before any new entry is given", async ([reason, after]) => {
    const chunks = [];
    await expect(run(changing(many, after), {}, chunks)).rejects.toMatchObject(
      failure("convert_error", undefined, reason, "pass the stream itself"),
    );
    expect(Buffer.concat(chunks).toString()).not.toContain('"x"');
  });
});
