import { availableParallelism } from "node:os";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expandGlob } from "../../../packages/node/src/files/glob.ts";
import { CanonicalPaths } from "../../../packages/node/src/files/paths.ts";
import { withoutClashes } from "../../../packages/node/src/migrate/clashes.ts";
import { usableCores } from "../../../packages/node/src/threads/cores.ts";
import { sandbox } from "./sandbox.ts";

const SOURCE = '{"type":"a","n":1}\n{"type":"a","n":2}\n';
const OUTPUT = "@schema a(n: number)\na(1)\na(2)\n";

/** Runs the command with `code` loaded first, in every thread. */
const spying = (box, code, args) => {
  box.write("spy.cjs", `const fs = require("fs"), threads = require("worker_threads"); ${code}`);
  return box.sh(`NODE_OPTIONS="-r $PWD/spy.cjs" fsonl ${args}`);
};

test.for(["migrate a.jsonl", "migrate a.jsonl --dry-run", "convert a.jsonl -o a.jsonl -t ndjson"])(
  "%s fails on a file with no good line, and says why",
  (args) => {
    const source = '10:00 stdout F {"t":1}\n10:01 stdout F {"t":2}\n';
    const box = sandbox({ "a.jsonl": source });
    const { status, stderr } = box.sh(`fsonl ${args} --skip-invalid`);
    expect([status, box.list(), box.read("a.jsonl")]).toEqual([1, ["a.jsonl"], source]);
    expect(stderr).toMatch(/no line is good.*a\.jsonl:1:3.*a prefix before its JSON/s);
  },
);

test("what looks like JSON lines and is not taken is named, with the way to include it", () => {
  const box = sandbox({
    "in/a.jsonl": SOURCE,
    "in/a.jsonl.1": SOURCE,
    "in/c.json.gz": gzipSync(SOURCE),
    "in/app.log": `starting\n${SOURCE}`,
    "in/named.log": SOURCE,
    "in/package.json": '{\n  "name": "x"\n}\n',
    "in/notes.txt": "hello\n",
    "elsewhere/b.jsonl": SOURCE,
  });
  const { status, stdout, stderr } = box.sh(
    "ln -s ../elsewhere in/link; mkfifo in/pipe; fsonl migrate in in/named.log --report -",
  );
  const names = ["in/a.jsonl.1", "in/app.log", "in/c.json.gz", "in/link"];
  expect([status, JSON.parse(stdout).passedOver.map(({ source }) => source)]).toEqual([0, names]);
  for (const name of names) expect(stderr).toContain(`\n  ${name}\n`);
  expect(box.sh("fsonl migrate 'in/*.log'").stderr).not.toContain("Passed over");
});

test("the flag that brings NaN back is foretold, and works", () => {
  const box = sandbox({ "a.jsonl": '{"n":NaN}\n', "b.jsonl": '{"n":"NaN"}\n' });
  const [, name, flags] = /^note: (\S+): .*`fsonl convert ([^`]+)`.*\nMigrated/.exec(
    box.sh("fsonl migrate .").stderr,
  );
  expect([name, box.sh(`fsonl convert ${flags} --strict a.fsonl`).stdout]).toEqual([
    "a.jsonl",
    '{"n":NaN}\n',
  ]);
});

test("a wrong encoding fails the file, and keeps its good output", () => {
  const box = sandbox({
    "new.jsonl": '{"city":"Zürich"}\n',
    "old.jsonl": Buffer.from('{"city":"Zürich"}\n', "latin1"),
  });
  box.sh("fsonl migrate .");
  for (const flags of ["", "--force", "--force --dry-run"]) {
    const { status, stderr } = box.sh(`fsonl migrate . --encoding windows-1252 ${flags}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/looks-like-utf8.*new.jsonl:1/s)]);
  }
  for (const name of ["new", "old"]) expect(box.read(`${name}.fsonl`)).toContain("Zürich");
});

test("NUL padding is rejected, and the record after it is kept", () => {
  const box = sandbox({ "a.jsonl": SOURCE.replace("\n", '\n{"ty\0\0\0') });
  expect(box.sh("fsonl migrate . --skip-invalid").status).toBe(0);
  expect([box.read("a.fsonl"), box.read("a.fsonl.rejects")]).toEqual([OUTPUT, '2\t{"ty\0\0\0\n']);
});

test.for([
  ["an exception", 'throw new RangeError("surprise")', "internal_error"],
  ["a thrown value", "throw null", "internal_error"],
  ["a thread that dies", "process.exit(1)", "limit_error"],
])("a batch survives %s", ([, fault, kind]) => {
  const files = Array.from({ length: 40 }, (_, index) => [`${index}.jsonl`, SOURCE]);
  const box = sandbox(Object.fromEntries(files));
  // The main thread waits for the other, whose first file meets the fault.
  const spy = `const { fsync } = fs; let isFirst = true;
    fs.fsync = (...args) => {
      while (threads.isMainThread && !fs.existsSync("struck"));
      if (!threads.isMainThread && isFirst) { isFirst = false; fs.writeFileSync("struck", ""); ${fault}; }
      fsync(...args);
    };`;
  const { status, stdout, stderr } = spying(box, spy, "migrate . --jobs 2 --report -");
  const { totals, files: results } = JSON.parse(stdout);
  const kinds = results.flatMap(({ error }) => error?.kind ?? []);
  expect([status, totals.migrated + kinds.length, new Set(kinds)]).toEqual([
    1,
    40,
    new Set([kind]),
  ]);
  // Each of two threads has up to sixteen small files in hand.
  expect(kinds.length).toBeLessThanOrEqual(kind === "limit_error" ? 16 : 1);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(box.list().filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test.for(["EACCES", "EIO", "EXDEV"])(
  "a mount that answers %s to links and modes still works",
  (code) => {
    const box = sandbox({ "a.jsonl": SOURCE });
    const spy = `for (const name of ["linkSync", "fchownSync", "fchmodSync"]) {
    fs[name] = () => { throw Object.assign(new Error("refused"), { code: "${code}", syscall: name }); };
  }`;
    expect(spying(box, spy, "migrate a.jsonl").status).toBe(0);
    expect([box.read("a.fsonl"), box.mode("a.fsonl")]).toEqual([OUTPUT, 0o600]);
  },
);

test("the input is closed before it is replaced, as Windows needs", () => {
  const box = sandbox({ "a.fsonl": "f( 1 )\n" });
  const spy = `const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      const open = fs.readdirSync("/proc/self/fd").filter((fd) => fs.existsSync("/proc/self/fd/" + fd));
      console.log(open.some((fd) => fs.readlinkSync("/proc/self/fd/" + fd).endsWith("a.fsonl")));
      renameSync(from, to);
    };`;
  expect(spying(box, spy, "fmt a.fsonl").stdout).toBe("false\n");
  expect(spying(box, spy, "convert -q a.fsonl -o a.fsonl").stdout).toBe("false\n");
});

test("outputs that differ in case clash only on a disk that ignores it", () => {
  const box = sandbox({ "A.jsonl": SOURCE, "a.ndjson": SOURCE });
  const jobs = ["A.jsonl", "a.ndjson"].map((name) => ({
    source: box.path(name),
    output: box.path(`${name[0]}.fsonl`),
    size: 0,
  }));
  expect(withoutClashes(jobs, undefined, new CanonicalPaths(() => true)).failures).toHaveLength(2);
  expect(box.sh("mkdir out; fsonl migrate . --out-dir out && fsonl migrate .").status).toBe(0);
  expect(box.list()).toHaveLength(6);
});

test("on Windows a backslash in a glob parts folders", async () => {
  const box = sandbox({ "logs/x/a.jsonl": "" });
  expect(await expandGlob(`${box.path("logs")}\\*\\*.jsonl`, "\\")).toEqual({
    root: box.path("logs"),
    matches: [box.path("logs/x/a.jsonl")],
  });
});

test.for([
  ["0::/a/b\n", { "a/cpu.max": "50000 100000\n", "a/b/cpu.max": "max 100000\n" }, 1],
  [
    "3:cpu,cpuacct:/docker/x\n",
    { "cpu/cpu.cfs_quota_us": "100000\n", "cpu/cpu.cfs_period_us": "100000\n" },
    1,
  ],
  ["0::/\n", { "cpu.max": "max 100000\n" }, availableParallelism()],
])("a CPU quota limits the threads: %j", ([groups, files, cores]) => {
  const box = sandbox({ "proc/self/cgroup": groups });
  for (const [name, text] of Object.entries(files)) box.write(`sys/fs/cgroup/${name}`, text);
  expect(usableCores(box.path(""))).toBe(cores);
});

test("a low limit on open files only costs time", () => {
  const box = sandbox(
    Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.jsonl`, SOURCE])),
  );
  const { status, stdout } = box.sh("ulimit -n 40; fsonl migrate . --report -");
  expect([status, JSON.parse(stdout).totals.migrated]).toEqual([0, 100]);
  expect(box.list()).toHaveLength(200);
});

test.for(["", "--no-comments"])("YAML of comments alone is verified as TOML %s", (flags) => {
  const box = sandbox({ "a.yaml": "# replicas: 2\n" });
  const { status, stderr } = box.sh(`fsonl migrate a.yaml --to toml ${flags}`);
  expect(status, stderr).toBe(0);
  expect(box.read("a.toml")).toBe(flags ? "" : "# replicas: 2\n");
});

test("a log is named as passed over if the reader would take its first line", () => {
  const box = sandbox({
    "a.jsonl": "{}\n",
    "joined.log": '{"a":1}{"b":2}\n',
    "text.log": '#{"a":1}\n',
  });
  const { stderr } = box.sh("fsonl migrate .");
  expect(stderr).toContain("joined.log");
  expect(stderr).not.toContain("text.log");
});
