import { once } from "node:events";
import { existsSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { CONTAINER, childrenOf, sandbox, times } from "./sandbox.ts";

if (!CONTAINER) console.warn("unshare is not allowed, so containers are not tested");

const LOG = '{"type":"a","n":1}\n'.repeat(1_500_000);
const SOON = { timeout: 60_000, interval: 2 };
const temporaries = (box) => box.list().filter((name) => name.endsWith(".tmp"));

/** Makes the command stand still, without a turn of its event loop, when it meets this number. */
const STALL = `const fs = require("fs"), { test } = RegExp.prototype;
RegExp.prototype.test = function (text) {
  if (text === "424242.5") {
    fs.writeFileSync("stalled", "");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100000);
  }
  return test.call(this, text);
};`;

test.for([
  ["a.toml", "a = 424242.5\n"],
  ["a.yaml", `${times(9000, (index) => `a: ${index}\n---\n`)}a: &anchor 424242.5\n`],
])("Ctrl-C stops a busy conversion of %s at once, and the target stays", async ([name, text]) => {
  const box = sandbox({ [name]: text, "out.json": "old", "stall.cjs": STALL });
  const child = box.launch(`NODE_OPTIONS="-r ./stall.cjs" fsonl convert ${name} -o out.json`);
  await expect.poll(() => existsSync(box.path("stalled")), SOON).toBe(true);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([box.read("out.json"), temporaries(box)]).toEqual(["old", []]);
});

test("a signal during the last sync leaves the target as it was", () => {
  const spy = `const fs = require("fs"); fs.fsync = (fd, done) => { process.kill(process.pid, "SIGTERM"); done(null); };`;
  const box = sandbox({ "a.jsonl": "{}\n", "out.json": "old", "spy.cjs": spy });
  const { stdout } = box.sh(
    'NODE_OPTIONS="-r ./spy.cjs" fsonl convert a.jsonl -o out.json; echo $?',
  );
  expect([stdout, box.read("out.json"), temporaries(box)]).toEqual(["143\n", "old", []]);
});

test("an interrupted migration accounts for every source", async () => {
  const box = sandbox({ "a.jsonl": LOG, "b.jsonl": LOG, "c.jsonl": LOG });
  const child = box.start("migrate", ".", "--report", "report.json");
  await expect.poll(() => temporaries(box).length, SOON).toBeGreaterThan(0);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  const { files } = JSON.parse(box.read("report.json"));
  expect(files.map(({ source }) => source)).toEqual(["a.jsonl", "b.jsonl", "c.jsonl"]);
  expect(files.at(-1).error.kind).toBe("interrupted");
  expect(temporaries(box)).toEqual([]);
});

test.runIf(CONTAINER).for([
  ["migrate a.jsonl", "SIGTERM", 143],
  ["convert a.jsonl -o a.fsonl", "SIGINT", 130],
  ["convert -f ndjson -o a.fsonl", "SIGTERM", 143],
])("as the first process, %s ends on %s", async ([args, signal, status]) => {
  const box = sandbox({ "a.jsonl": LOG });
  const child = box.launch(`${CONTAINER} fsonl ${args}`);
  child.stdin.write("{}\n{}\n");
  await expect.poll(() => temporaries(box), SOON).toHaveLength(1);
  process.kill(childrenOf(child.pid)[0], signal);
  expect(await once(child, "exit")).toEqual([status, null]);
  expect(box.list()).toEqual(["a.jsonl"]);
});

test.runIf(CONTAINER)("as the first process, it keeps its descriptors and its status", () => {
  const box = sandbox();
  expect(box.sh(`${CONTAINER} fsonl convert <(echo 'a: 1') -t toml`).stdout).toBe("a = 1\n");
  expect(box.sh(`${CONTAINER} fsonl convert --nothing`).status).toBe(2);
});

test.for([CONTAINER, ""].filter((each, index) => each || index))(
  "a second run in the folder leaves the files of a live one (%s)",
  async (container) => {
    const box = sandbox({ "a.jsonl": LOG, "b.jsonl": "{}\n" });
    const first = box.launch(`${container} fsonl migrate a.jsonl --out-dir out`);
    await expect.poll(() => temporaries(box), SOON).toHaveLength(1);
    const worker = container ? childrenOf(childrenOf(first.pid)[0])[0] : first.pid;
    process.kill(worker, "SIGSTOP");
    const second = box.sh(`${container} fsonl migrate b.jsonl --out-dir out`);
    process.kill(worker, "SIGCONT");
    expect([second.status, await once(first, "exit")]).toEqual([0, [0, null]]);
    expect(box.list().slice(2)).toEqual(["out/a.fsonl", "out/b.fsonl"]);
  },
);

test("the files of another system's run are removed when they are a day old", () => {
  const [old, recent] = [".fsonl-7-elsewhere-old.tmp", ".fsonl-7-elsewhere-recent.tmp"];
  const box = sandbox({ "a.jsonl": "{}\n", [old]: "", [recent]: "" });
  utimesSync(box.path(old), 0, Date.now() / 1000 - 25 * 3600);
  expect([box.sh("fsonl migrate .").status, temporaries(box)]).toEqual([0, [recent]]);
});
