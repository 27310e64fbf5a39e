import { execFile, spawnSync } from "node:child_process";
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { parse, RawEntry, Schema } from "../src/index.ts";
import {
  readEntriesFromFile,
  readRawEntriesFromFile,
  readSchemaFromFile,
  Writer,
} from "../src/node/index.ts";
import { errorOf } from "./errors.ts";

const schema = Schema.fromString("a(x: number)");
const DIRECTIVE = "@schema a(x: number)\n";

function log(content) {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "log.fsonl");
  if (content !== undefined) writeFileSync(path, content);
  return { path, text: () => readFileSync(path, "utf8") };
}

function append(path, options, entries) {
  const writer = new Writer(path, options);
  try {
    writer.write(entries);
  } finally {
    writer.close();
  }
}

test("directives are written once", () => {
  const { path, text } = log();
  for (const x of [1, 2]) append(path, { schema }, { type: "a", x });
  expect(text()).toBe(`${DIRECTIVE}a(1)\na(2)\n`);
});

test("without a schema, the file's own directives are followed", () => {
  const { path, text } = log(DIRECTIVE);
  append(path, {}, [
    { type: "a", x: 1 },
    { type: "free", k: 2 },
  ]);
  expect(text()).toBe(`${DIRECTIVE}a(1)\nfree(k=2)\n`);
  expect(errorOf(() => append(path, {}, new RawEntry("a", ["s"])))).toMatchObject({
    kind: "serialize_error",
    line: 1,
  });
});

test("a directive is never put after entries of its type", () => {
  const { path, text } = log("// c\na(x=1)\n");
  expect(errorOf(() => new Writer(path, { schema }))).toMatchObject({
    kind: "schema_error",
    line: 2,
    hint: expect.stringContaining("new file"),
  });
  expect(text()).toBe("// c\na(x=1)\n");
});

test("a torn directive is written again, and a line torn while open is ended", () => {
  const { path, text } = log("@schema a(x: nu");
  const writer = new Writer(path, { schema });
  appendFileSync(path, "a(");
  writer.write({ type: "a", x: 1 });
  writer.close();
  expect(text()).toBe(`@schema a(x: nu\n${DIRECTIVE}a(\na(1)\n`);
  expect(() => writer.write({ type: "a", x: 1 })).toThrow("closed");
});

test("processes that start together write the directives once", async () => {
  const { path } = log();
  const rounds = 30;
  const script = `import { Schema } from "@fsonl/core"; import { Writer } from "@fsonl/core/node";
    const schema = Schema.fromString("a(x: number)");
    for (let round = 0; round < ${rounds}; round++) {
      while (Date.now() % 20 !== 0);
      new Writer(process.argv[1] + Math.floor(Date.now() / 20), { schema }).write({ type: "a", x: 1 });
      while (Date.now() % 20 === 0);
    }`;
  const start = () =>
    promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, path]);
  await Promise.all([start(), start()]);
  const texts = readdirSync(dirname(path)).map((name) =>
    readFileSync(join(dirname(path), name), "utf8"),
  );
  expect(texts.flatMap((text) => parse(text).entries)).toHaveLength(2 * rounds);
});

test("a lock that a crash left behind does not stop the log", () => {
  const { path, text } = log();
  mkdirSync(`${path}.lock`);
  utimesSync(`${path}.lock`, 0, 0);
  append(path, { schema }, { type: "a", x: 1 });
  expect([text(), readdirSync(dirname(path))]).toEqual([`${DIRECTIVE}a(1)\n`, ["log.fsonl"]]);
});

test("directives that another writer adds are followed, and come back after rotation", () => {
  const { path, text } = log();
  const writer = new Writer(path);
  append(path, { schema }, { type: "a", x: 1 });
  writer.write({ type: "a", x: 2 });
  expect(text()).toBe(`${DIRECTIVE}a(1)\na(2)\n`);
  truncateSync(path);
  writer.write({ type: "a", x: 3 });
  writer[Symbol.dispose]();
  expect(text()).toBe(`${DIRECTIVE}a(3)\n`);
});

test("a rotation is noticed even when another writer has filled the log again", () => {
  const { path, text } = log();
  const other = new Writer(path, { schema: Schema.fromString("b(y: string)") });
  const writer = new Writer(path, { schema });
  truncateSync(path);
  other.write({ type: "b", y: "long".repeat(100) });
  writer.write({ type: "a", x: 1 });
  for (const each of [writer, other]) each.close();
  expect(parse(text()).entries.map(({ type }) => type)).toEqual(["b", "a"]);
});

test("a log that has gone bad is refused every time", () => {
  const { path } = log();
  const writer = new Writer(path);
  appendFileSync(path, DIRECTIVE + DIRECTIVE);
  const write = () => errorOf(() => writer.write({ type: "a", x: 1 }));
  expect([write(), write()]).toMatchObject([{ line: 2 }, { line: 2 }]);
  writer.close();
});

test.for([
  ["JSONL", '{"a":1}\n'],
  ["CSV", "name,age\n"],
  ["a list of words", "id\nalice\n"],
  ["UTF-16 without a mark", Buffer.from(DIRECTIVE, "utf16le")],
  ["gzip", gzipSync(DIRECTIVE)],
  ["UTF-16", Buffer.from(`\ufeff${DIRECTIVE}`, "utf16le")],
])("it does not append to %s", ([, content]) => {
  const { path } = log(content);
  expect(errorOf(() => new Writer(path, { schema }))).toMatchObject({
    kind: "syntax_error",
    hint: expect.stringContaining("new file"),
  });
  expect(readFileSync(path)).toEqual(Buffer.from(content));
});

test("if one entry is refused, none is written", () => {
  const { path, text } = log();
  const error = errorOf(() =>
    append(path, { schema }, [
      { type: "a", x: 1 },
      { type: "a", x: "s" },
    ]),
  );
  expect([error.kind, error.line, text()]).toEqual(["serialize_error", 2, DIRECTIVE]);
});

test.skipIf(process.platform === "win32")("a write that fails halfway is taken back", () => {
  const { path, text } = log("a()\n");
  const script = `import { Writer } from "@fsonl/core/node"; new Writer(process.argv[1]).write({ type: "b", s: "x".repeat(9000) })`;
  const args = [
    "-c",
    'ulimit -f 2; exec "$@"',
    "sh",
    process.execPath,
    "--input-type=module",
    "-e",
    script,
    path,
  ];
  expect(spawnSync("sh", args, { encoding: "utf8" }).stderr).toContain("EFBIG");
  expect(text()).toBe("a()\n");
});

test("a schema and entries are read from a path", async () => {
  const { path } = log(`${DIRECTIVE}a(1)\n`);
  expect(String(await readSchemaFromFile(path))).toBe(DIRECTIVE);
  expect((await readEntriesFromFile(path).next()).value).toEqual({ type: "a", x: 1 });
  expect((await readRawEntriesFromFile(path).next()).value).toStrictEqual(new RawEntry("a", [1]));
});
