import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { has, sandbox, times } from "./sandbox.ts";

const SOON = { timeout: 60_000, interval: 5 };
const linesOf = (text) => text.split("\n").slice(0, -1);
const line = (record) => `${JSON.stringify(record)}\n`;

/** Starts a command that appends what it is fed, and ends it with the test. */
function appender(box, ...args) {
  const child = box.start("convert", "--stream", "--append", "-o", ...args);
  onTestFinished(() => child.kill("SIGKILL"));
  const exit = once(child, "exit");
  return { child, feed: (text) => child.stdin.write(text), end: () => child.stdin.end() && exit };
}

const holds = (box, name, text) =>
  expect.poll(() => existsSync(box.path(name)) && box.read(name), SOON).toContain(text);

test("an append keeps every byte, takes the log's tag, and declares only what is new", () => {
  const box = sandbox();
  const add = (text) => box.sh("fsonl convert --append -o log.fsonl", text);
  add('{"event":"pay","sum":1}\n');
  const { ino } = statSync(box.path("log.fsonl"));
  expect(add('{"type":"card","event":"pay","sum":2}\n{"event":"pay","sum":3}\n').stderr).toBe("");
  add('{"event":"pay","sum":4}');
  expect(box.read("log.fsonl")).toBe(`@schema pay(sum: number) // @fsonl {"v":3,"tag":"event"}
pay(1)
@schema pay_2(sum: number, --type_?: string) // @fsonl {"v":3,"tag":"event","is":"pay","keys":{"type_":"type"},"order":["type_","type","sum"]}
pay_2(2, type_="card")
pay_2(3)
pay_2(4)
`);
  expect([statSync(box.path("log.fsonl")).ino, box.list()]).toEqual([ino, ["log.fsonl"]]);
});

const COMPRESSORS = { gz: "gzip", zst: "zstd", xz: "xz", bz2: "bzip2" };

test.for(Object.entries(COMPRESSORS).filter(([, program]) => has(program, "appending with it")))(
  "logs that are compressed as .%s are appended to",
  ([suffix, program]) => {
    const { sh } = sandbox({ a: '{"n":1}\n', b: '{"n":"two"}\n' });
    for (const name of [`log.fsonl.${suffix}`, `log.jsonl.${suffix}`]) {
      const add = `for f in a b a; do fsonl convert $f --append -o ${name}; done`;
      expect(sh(`${add}; ${program} -dc ${name} | fsonl convert -t ndjson`)).toMatchObject({
        stdout: '{"n":1}\n{"n":"two"}\n{"n":1}\n',
        stderr: "",
      });
    }
  },
);

test.for([
  [
    "doc.fsonl",
    '// @fsonl {"v":1,"shape":"document"}\n@schema a(value: number)\na(1)\n',
    "one document",
  ],
  ["log.fsonl", '{"n":1}\n{"n":2}\n', "not FSONL"],
  ["log.jsonl", "@schema a()\na()\n", "not NDJSON"],
  ["log.jsonl.gz", '{"n":1}\n', "not compressed"],
  ["a.yaml", "- 1\n", "only FSONL and NDJSON"],
  ["new.fsonl", '@schema a() // @fsonl {"v":4}\n', "upgrade"],
])("%s is refused as a log, and left as it is", ([name, text, message]) => {
  const box = sandbox({ [name]: text });
  const { status, stderr } = box.sh(`fsonl convert --append -o ${name}`, '{"n":3}\n');
  expect([status > 0, stderr, box.read(name)]).toEqual([
    true,
    expect.stringContaining(message),
    text,
  ]);
  expect(box.list()).toEqual([name]);
});

test("a bad line stops a whole file, but a stream only at that line", () => {
  const box = sandbox({ "in.jsonl": '{"n":1}\n{"n":\n{"n":3}\n' });
  const failure = { status: 1, stderr: expect.stringContaining("in.jsonl:2:") };
  expect(box.sh("fsonl convert in.jsonl --append -o log.fsonl")).toMatchObject(failure);
  expect(box.list()).toEqual(["in.jsonl"]);
  expect(box.sh("fsonl convert in.jsonl --append --stream -o log.fsonl")).toMatchObject(failure);
  box.sh("fsonl convert in.jsonl --append --skip-invalid -o log.fsonl");
  expect(box.sh("fsonl convert log.fsonl").stdout).toBe('{"n":1}\n{"n":1}\n{"n":3}\n');
});

test("wherever a crash tears a log, the next append closes the line and all else can be read", () => {
  const box = sandbox();
  const first = '{"op":"put","k":1}\n';
  box.sh("fsonl convert --append -o log.fsonl", first);
  const start = box.read("log.fsonl").length;
  box.sh("fsonl convert --append -o log.fsonl", '{"op":"put","k":"x"}\n');
  const whole = box.read("log.fsonl");
  const [note, entry] = [whole.lastIndexOf(" //"), whole.lastIndexOf("put_2(")];
  for (const end of [
    start + 4,
    start + 11,
    start + 18,
    note,
    note + 6,
    note + 20,
    entry - 1,
    entry + 7,
  ]) {
    box.write("log.fsonl", whole.slice(0, end));
    const last = '{"op":"put","k":"y"}\n';
    expect(box.sh("fsonl convert --append -o log.fsonl", last).stderr).toContain("was closed");
    expect(box.read("log.fsonl").startsWith(`${whole.slice(0, end)}\n`)).toBe(true);
    expect(box.sh("fsonl convert log.fsonl --skip-invalid").stdout).toBe(first + last);
  }
});

test("a directive is not skipped if an entry needs it", () => {
  const { status, stderr } = sandbox().sh(
    "fsonl convert --skip-invalid",
    "@schema a(x: nu\na(1)\n",
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("<stdin>:1:")]);
});

test("two appenders take turns, and never declare a name in two ways", async () => {
  const box = sandbox();
  const writers = [appender(box, "log.fsonl"), appender(box, "log.fsonl")];
  const record = (who, n) => line({ type: "t", who, n, [`k${who}_${Math.floor(n / 40)}`]: who });
  for (let n = 0; n < 400; n++) {
    for (const [who, { feed }] of writers.entries()) feed(record(who, n));
    if (n % 20 === 0) await holds(box, "log.fsonl", `(1, ${n},`);
  }
  for (const { end } of writers) expect(await end()).toEqual([0, null]);
  const lines = linesOf(box.sh("fsonl convert log.fsonl --strict").stdout);
  for (const who of [0, 1]) {
    const own = lines.filter((each) => each.includes(`"who":${who}`));
    expect(`${own.join("\n")}\n`).toBe(times(400, (n) => record(who, n)));
  }
  expect([box.sh("fsonl check log.fsonl").status, box.list()]).toEqual([0, ["log.fsonl"]]);
});

/** Kills the command in the middle of its second large write to a log. */
const KILL = `const fs = require("fs"), { writeSync } = fs; let count = 0;
fs.writeSync = (fd, bytes, at) => {
  const isLog = fs.readlinkSync("/proc/self/fd/" + fd).includes("/log.");
  if (!isLog || ++count < 2) return writeSync(fd, bytes, at);
  writeSync(fd, bytes, at, 1001);
  process.kill(process.pid, "SIGKILL");
};`;

test.runIf(process.platform === "linux").for([
  ["log.fsonl", "only the first of its records"],
  ["log.fsonl.gz", "was removed"],
])("after kill -9 in the middle of an append to %s, the next one goes on", ([name, notice]) => {
  const big = times(400_000, (n) => line({ n, text: `record number ${n}` }));
  const box = sandbox({ "big.jsonl": big, "kill.cjs": KILL });
  const add = (text) => box.sh(`fsonl convert --append -o ${name}`, text);
  add('{"first":1}\n');
  const killed = box.sh(
    `NODE_OPTIONS="-r ./kill.cjs" fsonl convert big.jsonl --append -o ${name}; echo $?`,
  );
  expect(killed.stdout).toBe("137\n");
  expect(add('{"last":1}\n')).toMatchObject({ status: 0, stderr: expect.stringContaining(notice) });
  const lines = linesOf(box.sh(`fsonl convert ${name} --skip-invalid`).stdout);
  expect([lines[0], lines.at(-1)]).toEqual(['{"first":1}', '{"last":1}']);
  expect(big.startsWith(lines.slice(1, -1).join("\n"))).toBe(true);
  expect(existsSync(box.path(`${name}.lock`))).toBe(false);
});

test("when there is no more room, nothing is added", () => {
  const box = sandbox({ "big.jsonl": times(20_000, (n) => line({ n, m: "some text" })) });
  box.sh("fsonl convert --append -o log.fsonl", '{"n":0}\n');
  const before = box.read("log.fsonl");
  // A real disk where one can be mounted, and else a limit that fails the same write.
  const onDisk = `unshare -rm sh -c 'mkdir d && mount -t tmpfs -o size=64k none d && cp log.fsonl d &&
    { fsonl convert big.jsonl --append -o d/log.fsonl; status=$?; cp d/log.fsonl .; exit $status; }'`;
  const canMount = box.sh("unshare -rm mount -t tmpfs none /mnt").status === 0;
  const limited = "trap '' XFSZ; ulimit -f 64; fsonl convert big.jsonl --append -o log.fsonl";
  expect(box.sh(canMount ? onDisk : limited)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/(no space left|file too large).*log\.fsonl/s),
  });
  expect(box.read("log.fsonl")).toBe(before);
});

test.for(["mv log.fsonl old.fsonl", "cp log.fsonl old.fsonl; : > log.fsonl"])(
  "after `%s`, the directives are written again with the same names",
  async (rotate) => {
    const box = sandbox();
    const { feed, end } = appender(box, "log.fsonl");
    feed('{"op":"put","k":1}\n');
    await holds(box, "log.fsonl", "put(1)");
    feed('{"op":"put","k":"a"}\n');
    await holds(box, "log.fsonl", 'put_2("a")');
    box.sh(rotate);
    feed('{"op":"put","k":"b"}\n');
    await end();
    expect(box.sh("fsonl convert log.fsonl --strict").stdout).toBe('{"op":"put","k":"b"}\n');
    expect(linesOf(box.read("log.fsonl"))).toEqual([
      linesOf(box.read("old.fsonl"))[2],
      'put_2("b")',
    ]);
  },
);

test("tail -f sees each record as it is appended", async () => {
  const box = sandbox({ "log.fsonl": "", "seen.jsonl": "" });
  const tail = box.launch(
    "tail -f -n +1 --pid=$$ log.fsonl > >(fsonl convert -f fsonl > seen.jsonl) & exec sleep 600",
  );
  onTestFinished(() => tail.kill());
  const records = [{ type: "a", n: 1 }, { type: "a", n: "x" }, { type: "b" }].map(line);
  for (const record of records) {
    box.sh("fsonl convert --append -o log.fsonl", record);
    await holds(box, "seen.jsonl", record);
  }
  expect(box.read("seen.jsonl")).toBe(records.join(""));
});

test("--stream prints a record at once, and without it a quiet pipe is told of the flag", async () => {
  const box = sandbox();
  const [streaming, waiting] = [box.start("convert", "--stream"), box.start("convert")];
  for (const { stdin } of [streaming, waiting]) stdin.write('{"type":"a","n":1}\n');
  expect(String(await once(streaming.stdout, "data"))).toMatch(/^@schema a\(n: number\)\n/);
  expect(String(await once(waiting.stderr, "data"))).toMatch(/^note: .*--stream/);
  for (const { stdin } of [streaming, waiting]) stdin.end();
});

test("--head ends the command although its input goes on", () => {
  const { stdout } = sandbox().sh(`yes '{"n":1}' | fsonl convert --head 2; true`);
  expect(linesOf(stdout).slice(1)).toEqual(["record(1)", "record(1)"]);
});

test("a folder is read in order, without the output, and picked from as one list", () => {
  const box = sandbox({
    "logs/a.jsonl": '{"n":1}\n{"n":2}\n',
    "logs/b/c.yaml": "- n: 3\n  m: 1\n",
  });
  const all = "fsonl convert logs -o logs/all.fsonl";
  expect(box.sh(`${all}; ${all}; fsonl convert logs/all.fsonl --select .n`).stdout).toBe(
    "1\n2\n3\n",
  );
  expect(
    box.sh("rm logs/all.fsonl; fsonl convert logs -t ndjson --where '.m!=2' --tail 2"),
  ).toMatchObject({
    stdout: '{"n":2}\n{"n":3,"m":1}\n',
    stderr: "",
  });
  expect(box.sh("fsonl schema infer 'logs/**/*.yaml'").stdout).toContain(
    "record(n: number, m: number)",
  );
  expect(box.sh("fsonl migrate logs -q; fsonl convert logs").stderr).toContain(
    "may have the same records",
  );
});

test("one line that is an array is one record of a log, unless it is a list of objects", () => {
  const box = sandbox();
  for (const text of ['[1.5,"o"]\n', '[{"n":1},{"n":2}]\n'])
    box.sh("fsonl convert --append -o a.jsonl", text);
  expect(box.read("a.jsonl")).toBe('[1.5,"o"]\n{"n":1}\n{"n":2}\n');
});

test("rotated logs that a folder does not give are named", () => {
  const { sh } = sandbox({
    "logs/a.jsonl": "1\n",
    "logs/a.jsonl.1": "2\n",
    "logs/a.jsonl-20311006.gz": "",
  });
  for (const command of ["convert", "check"])
    expect(sh(`fsonl ${command} logs`).stderr).toContain("2 files such as");
});

test("under --skip-invalid, a log with a torn directive still serves as a schema", () => {
  const { sh } = sandbox({ "a.fsonl": "@schema a(n: number)\na(1)\n@schema b(n: nu\na(2)\n" });
  const line = "tail -n 1 a.fsonl | fsonl convert -f fsonl --schema a.fsonl";
  expect([sh(line).status, sh(`${line} --skip-invalid`).stdout]).toEqual([
    1,
    '{"type":"a","n":2}\n',
  ]);
});

test.for(["log.fsonl", "log.fsonl.gz", "log.jsonl"])(
  "does not append to an archive called %s",
  (name) => {
    const box = sandbox({ "a.jsonl": '{"n":1}\n' });
    box.sh(`tar c${name.endsWith(".gz") ? "z" : ""}f ${name} a.jsonl && cp ${name} before`);
    const { status, stderr } = box.sh(`fsonl convert a.jsonl --append -o ${name}`);
    expect([status, stderr]).toEqual([1, expect.stringContaining("a tar archive")]);
    expect(stderr).toContain(`--> ${name}`);
    expect(box.sh(`cmp ${name} before`).status).toBe(0);
  },
);
