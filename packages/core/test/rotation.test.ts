import { execFile } from "node:child_process";
import {
  chmodSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { parse, Schema } from "../src/index.ts";
import { Writer } from "../src/node/index.ts";
import { errorOf } from "./errors.ts";

const schema = Schema.fromString("a(x: number)");
const A = "@schema a(x: number)\n";
const B = "@schema b(y: string)\n";

function log(content = "") {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, "log.fsonl");
  writeFileSync(path, content);
  return { folder, path, text: (ending = "") => readFileSync(path + ending, "utf8") };
}

function open(path, options) {
  const writer = new Writer(path, options);
  onTestFinished(() => writer.close());
  return writer;
}

/** Runs `action` after the writer has checked the log, and before it appends. */
function* during(action, entry) {
  action();
  yield entry;
}

test.for([{ schema }, {}])(
  "an entry that lands in an emptied log gets its directive",
  (options) => {
    const { path, text } = log(A);
    const writer = open(path, options);
    writer.write(during(() => truncateSync(path), { type: "a", x: 1 }));
    expect(text()).toBe(`${A}a(1)\n`);
    writer.write({ type: "a", x: 2 });
    expect(text()).toBe(`${A}a(1)\na(2)\n`);
  },
);

test("so does one that lands after another writer's entries", () => {
  const { path, text } = log();
  const other = open(path, { schema: Schema.fromString("b(y: string)") });
  const rotate = () => {
    truncateSync(path);
    other.write({ type: "b", y: "1" });
  };
  open(path, { schema }).write(during(rotate, { type: "a", x: 1 }));
  other.write({ type: "b", y: "2" });
  expect(text()).toBe(`${B}b("1")\n${A}a(1)\nb("2")\n`);
});

test.for([
  ["before mending", "a(1)\n", `${A}a(1)\n`],
  ["while mending", `a(1)\n${A}a(2)\n`, `${A}a(1)\na(2)\n`],
  ["of another schema's writer", `b("é")\na(1)\n${B}b("")\n`, `${B}${A}b("é")\na(1)\nb("")\n`],
])("opening mends what was left by a crash %s", ([, before, after]) => {
  const { path, text } = log(before);
  open(path, { schema });
  expect(text()).toBe(after);
});

test.for([
  ["entries that do not fit", 'a(1)\na("s")\n'],
  ["a comment", "a(1) // mine\n"],
  ["a directive that disagrees", "a(1)\n@schema a(y: number)\n"],
  ["a repeated directive", `a(1)\n${A}${A}`],
  ["more than a crash would leave", "a(1)\n".repeat(2 ** 18)],
])("opening leaves alone a log with %s", ([, content]) => {
  const { path, text } = log(content);
  expect(errorOf(() => new Writer(path, { schema }))).toMatchObject({
    kind: "schema_error",
    line: 1,
    hint: expect.stringContaining("new file"),
  });
  expect(text() === content).toBe(true);
});

test("a log that was refused is taken again once it is emptied", () => {
  const { path, text } = log(A);
  const writer = open(path);
  writeFileSync(path, "name,age\n");
  expect(errorOf(() => writer.write({ type: "a", x: 1 })).kind).toBe("syntax_error");
  truncateSync(path);
  writer.write({ type: "a", x: 2 });
  expect(text()).toBe(`${A}a(2)\n`);
});

test.skipIf(process.platform === "win32").for([
  ["renamed", (path) => renameSync(path, `${path}.1`)],
  ["removed", (path) => rmSync(path)],
])("a log that is %s is followed by one as private", ([, rotate]) => {
  const { path, text } = log();
  chmodSync(path, 0o600);
  const writer = open(path, { schema });
  rotate(path);
  writer.write({ type: "a", x: 1 });
  expect([text(), statSync(path).mode & 0o777]).toEqual([`${A}a(1)\n`, 0o600]);
});

test("if the path is out of reach, the old log goes on", () => {
  const [from, to] = [log(), log()];
  const writer = open(from.path, { schema });
  renameSync(from.path, `${to.path}.1`);
  rmSync(from.folder, { recursive: true });
  writer.write({ type: "a", x: 1 });
  expect(to.text(".1")).toBe(`${A}a(1)\n`);
});

const TYPES = ["a", "a", "b"];
const COUNT = 400;

/**
 * In each round three processes write to a new log, and the first rotates it in the middle of one
 * of its writes, when the others are anywhere in theirs. Gives the entries in each round's files.
 */
async function race(rotation, rounds) {
  const { folder } = log();
  const script = `import fs from "node:fs";
    import { Schema } from "@fsonl/core"; import { Writer } from "@fsonl/core/node";
    const [folder, type, id] = process.argv.slice(1);
    const schema = Schema.fromString(type + "(id: string, n: number)");
    for (let round = 0; round < ${rounds}; round++) {
      const path = folder + "/" + round + ".log";
      const writer = new Writer(path, { schema });
      fs.appendFileSync(path + ".ready", "x");
      for (let wait = 0; wait < 30000 && fs.statSync(path + ".ready").size < ${TYPES.length}; wait++)
        await new Promise((resolve) => setTimeout(resolve, 1));
      for (let n = 0; n < ${COUNT}; n++) {
        writer.write((function* () {
          if (id === "0" && n === 100) ${rotation};
          yield { type, id, n };
        })());
      }
      writer.close();
    }`;
  const start = (type, id) =>
    promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, folder, type, id]);
  await Promise.all(TYPES.map(start));
  expect(readdirSync(folder).filter((name) => name.endsWith(".lock"))).toEqual([]);
  return (round, ending = "") =>
    parse(readFileSync(join(folder, `${round}.log${ending}`), "utf8")).entries;
}

const numbersOf = (entries, id) =>
  entries.filter((entry) => entry.id === `${id}`).map(({ n }) => n);
const lastNumbers = (count) => Array.from({ length: count }, (_, index) => COUNT - count + index);

test("processes that meet a truncation keep all that they wrote after it, in order", async () => {
  const entriesOf = await race("fs.truncateSync(path)", 40);
  for (let round = 0; round < 40; round++) {
    const [first, ...others] = TYPES.map((_, id) => numbersOf(entriesOf(round), id));
    expect(first).toEqual(lastNumbers(COUNT - 100));
    for (const numbers of others) expect(numbers).toEqual(lastNumbers(numbers.length));
  }
});

test("processes that meet a renaming lose nothing", async () => {
  const entriesOf = await race('fs.renameSync(path, path + ".1")', 20);
  for (let round = 0; round < 20; round++) {
    const entries = [...entriesOf(round, ".1"), ...entriesOf(round)];
    for (const id of TYPES.keys()) expect(numbersOf(entries, id)).toEqual(lastNumbers(COUNT));
  }
});
