import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { runInNewContext } from "node:vm";
import { build } from "rolldown";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LIBRARIES, ROOT, read } from "../repository.ts";

const scratch = mkdtempSync(join(tmpdir(), "fsonl-"));
const GIT_URL = `git+${pathToFileURL(join(scratch, "repository.git"))}`;
/** As in a user's shell: without what the script runners above this test have added. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache)$)|pnpm_|TURBO_)/i.test(name),
  ),
);

const attempt = (line, cwd) => spawnSync("bash", ["-c", line], { cwd, env, encoding: "utf8" });

function sh(line, cwd = ROOT) {
  const { status, stdout, stderr } = attempt(line, cwd);
  expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tarball = (name) =>
  join(
    scratch,
    "tarballs",
    readdirSync(join(scratch, "tarballs")).find((file) => file.startsWith(`fsonl-${name}-`)),
  );

/** What the manual says to install. */
const withNeeds = (name) => join(scratch, "tarballs", name, "*.tgz");

function project(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  if (packages.length > 0) sh(`npm install --no-audit --no-fund ${packages.join(" ")}`, folder);
  return folder;
}

/** Runs a line that migrates `logs` in two threads. */
function expectThreads(line, folder) {
  mkdirSync(join(folder, "logs"));
  for (let index = 0; index < 200; index++) {
    writeFileSync(join(folder, `logs/${index}.jsonl`), read("examples/events.jsonl").repeat(500));
  }
  // The main thread would cover for workers that cannot start, so each thread reports its renames.
  const spy = `const fs = require("fs"), { linkSync } = fs;
    fs.linkSync = (...args) => { fs.writeSync(1, require("worker_threads").threadId + " "); linkSync(...args); };
    require("module").syncBuiltinESMExports();`;
  writeFileSync(join(folder, "spy.cjs"), spy);
  const threads = sh(`NODE_OPTIONS="--require $PWD/spy.cjs" ${line}`, folder).trim().split(" ");
  expect([threads.length, new Set(threads).size]).toEqual([200, 2]);
}

function expectMigration(command, folder) {
  expectThreads(`${command} migrate logs --jobs 2`, folder);
  expect(
    sh(
      `${command} convert logs/0.fsonl -t yaml | ${command} convert -t toml -q | head -n 3`,
      folder,
    ),
  ).toContain('type = "mv"');
}

beforeAll(() => {
  sh(`node apps/checks/pack.js ${scratch}/tarballs`);
  // A repository of the files as they are now, whatever has been committed.
  const git = `git --git-dir ${scratch}/repository.git --work-tree . -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false`;
  sh(`git init -q --bare ${scratch}/repository.git && ${git} add -A && ${git} commit -qm test`);
});
afterAll(() => rmSync(scratch, { recursive: true }));

test("each library and the command has a tarball", () =>
  expect(
    readdirSync(join(scratch, "tarballs")).filter((name) => name.endsWith(".tgz")),
  ).toHaveLength(LIBRARIES.length + 1));

test.for([...LIBRARIES, "cli"])("the tarball of %s is complete and sound", (name) => {
  const files = sh(`tar -tzf ${tarball(name)}`)
    .trim()
    .split("\n");
  expect(
    files
      .filter((file) => !file.startsWith("package/dist/") && !file.endsWith("CHANGELOG.md"))
      .sort(),
  ).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
  expect(files).toContain(
    name === "cli" ? "package/dist/THIRD-PARTY-LICENSES.txt" : "package/dist/index.d.ts",
  );
  sh(`publint run ${tarball(name)} --strict`);
  sh(`attw ${tarball(name)} --profile esm-only`);
});

test.for(LIBRARIES)("%s works alone, in Node and bundled for a browser", async (name) => {
  const folder = project(name, withNeeds(name));
  const others = readdirSync(join(folder, "node_modules")).filter((each) => !/^[.@]/.test(each));
  const wanted = { yaml: ["yaml"], toml: ["smol-toml"], formats: ["smol-toml", "yaml"] };
  const isForNode = name === "node" || name === "language-server";
  if (!isForNode) expect(others).toEqual(wanted[name] ?? []);

  const [, code, output] = /```js\n(.*?)```\s*```text\n(.*?)```/s.exec(
    readFileSync(join(folder, `node_modules/@fsonl/${name}/README.md`), "utf8"),
  );
  writeFileSync(join(folder, "example.ts"), code);
  writeFileSync(join(folder, "example.js"), code);
  expect(sh("node example.js", folder).trim()).toBe(output.trim());
  sh("tsc --strict --noEmit --module nodenext --target es2022 example.ts", folder);
  if (isForNode) return;

  const {
    output: [bundle],
  } = await build({
    input: join(folder, "example.js"),
    platform: "browser",
    write: false,
    output: { codeSplitting: false },
  });
  const printed = [];
  const console = { log: (value) => printed.push(format(value)) };
  await runInNewContext(`(async () => {${bundle.code}\n})()`, {
    AbortController,
    console,
    TextDecoder,
    TextEncoder,
    structuredClone,
  });
  expect(printed.join("\n").trim()).toBe(output.trim());
});

test("the command migrates with threads, installed from its tarball", () => {
  expectMigration("node_modules/.bin/fsonl", project("cli", withNeeds("cli")));
});

test("@fsonl/node migrates with threads, installed from its tarball", () => {
  const folder = project("threads", withNeeds("node"));
  const program = `import { migrate } from "@fsonl/node";
    process.exitCode = 200 - (await migrate(["logs"], { jobs: 2 })).totals.migrated;`;
  writeFileSync(join(folder, "main.js"), program);
  expectThreads("node main.js", folder);
});

test("and the command installed from git", () =>
  expectMigration("node_modules/.bin/fsonl", project("git", GIT_URL)));

test("a global install from git stops, and prints the command that works", () => {
  const folder = project("global");
  const { status, stderr } = attempt(`npm install -g --prefix prefix ${GIT_URL}`, folder);
  expect([status, existsSync(join(folder, "prefix/bin/fsonl"))]).toEqual([1, false]);
  sh(`${/npm install -g --install-links \S+/.exec(stderr)[0]} --prefix prefix`, folder);
  expectMigration("prefix/bin/fsonl", folder);
});
