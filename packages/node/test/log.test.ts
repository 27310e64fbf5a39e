import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { expect, onTestFinished, test } from "vitest";
import { convertFile, openLog } from "../dist/index.js";

function place(name = "app.fsonl") {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

async function linesIn(path) {
  await convertFile(path, `${path}.jsonl`, { strict: true });
  return readFileSync(`${path}.jsonl`, "utf8").split("\n").slice(0, -1);
}

/** Runs an application that has installed this package and pino. */
function run(code, path) {
  const modules = join(path, "../node_modules");
  mkdirSync(join(modules, "@fsonl"), { recursive: true });
  symlinkSync(join(import.meta.dirname, ".."), join(modules, "@fsonl/node"));
  symlinkSync(join(import.meta.dirname, "../node_modules/pino"), join(modules, "pino"));
  writeFileSync(`${path}.mjs`, code);
  return spawnSync(process.execPath, [`${path}.mjs`, path], { encoding: "utf8" });
}

test.for(["app.fsonl", "app.fsonl.gz", "app.jsonl"])(
  "%s takes any record, as it was when written",
  async (name) => {
    const path = place(name);
    const log = await openLog(path, { tag: "event" });
    const record = { event: "login", user: 7n ** 30n };
    log.write(record);
    record.user = 1n;
    await log.flush();
    expect(() => log.write({ deep: new Map() })).toThrow(/Map.*\.deep/);
    for (const each of [null, { event: "login" }]) log.write(each);
    await log.close();
    expect(() => log.write({})).toThrow(/the log must be open/);
    expect(await linesIn(path)).toEqual([
      `{"event":"login","user":${7n ** 30n}}`,
      "null",
      '{"event":"login"}',
    ]);
  },
);

test("it asks a fast writer to wait, and ends a pipeline", async () => {
  const path = place();
  const log = await openLog(path);
  let count = 1;
  while (log.write({ n: count, text: "x".repeat(100) })) count++;
  await once(log, "drain");
  await pipeline(Readable.from([{ n: 0 }]), log);
  expect(await linesIn(path)).toHaveLength(count + 1);
});

test("a file that is no log is refused on opening, and a later failure by the next call", async () => {
  const path = place();
  writeFileSync(path, '// @fsonl {"v":1,"shape":"document"}\n');
  await expect(openLog(path)).rejects.toMatchObject({ kind: "schema_error" });
  await expect(openLog(join(path, "below.fsonl"))).rejects.toMatchObject({ kind: "file_error" });
  writeFileSync(path, "");
  const log = await openLog(path);
  rmSync(join(path, ".."), { recursive: true });
  log.write({ n: 1 });
  await expect(log.close()).rejects.toMatchObject({ kind: "file_error", file: path });
});

test("what was written just before process.exit is in the log", async () => {
  const path = place();
  const code = `import { openLog } from "@fsonl/node";
    const log = await openLog(process.argv[2]);
    for (let n = 0; n < 30000; n++) log.write({ n, text: "x".repeat(50) });
    process.exit(3);`;
  expect(run(code, path)).toMatchObject({ status: 3, stderr: "" });
  expect(await linesIn(path)).toHaveLength(30000);
});

test.for(["", "process.exit(0);"])(
  "pino logs through the transport, and ends with `%s`",
  async (ending) => {
    const path = place();
    const code = `import pino from "pino";
    const target = "@fsonl/node/pino";
    const log = pino({ base: null, timestamp: false }, pino.transport({ target, options: { path: process.argv[2] } }));
    for (let n = 0; n < 5000; n++) log.info({ n, ...(n % 1000 === 999 && { ["k" + n]: "é" }) }, "hi");
    log.child({ id: 1 }).error({ id: 2n ** 64n });
    ${ending}`;
    expect(run(code, path)).toMatchObject({ status: 0, stderr: "" });
    const lines = await linesIn(path);
    expect(lines).toHaveLength(5001);
    expect(lines.slice(-2)).toEqual([
      '{"level":30,"n":4999,"k4999":"é","msg":"hi"}',
      '{"level":50,"id":1,"id":18446744073709551616}',
    ]);
  },
);

test("a compressed log that is not closed says what it lost, and stays readable", async () => {
  const path = place("app.fsonl.gz");
  const code = `import { openLog } from "@fsonl/node";
    const log = await openLog(process.argv[2]);
    log.write({ n: 1 });
    await log.flush();
    log.write({ n: 2 });
    process.exit(3);`;
  expect(run(code, path)).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("not written"),
  });
  expect(await linesIn(path)).toEqual(['{"n":1}']);
});
