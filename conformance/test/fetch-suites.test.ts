import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { has, sandbox } from "../../apps/cli/test/sandbox.ts";
import { suiteFolder } from "../runner/suites.ts";

const FETCH = join(import.meta.dirname, "../suites/fetch.sh");
const withGit = test.runIf(has("git", "fetching the suites"));

/** A repository whose newest commit is not the one that is wanted. */
function withRepository() {
  const box = sandbox({ "origin/cases/one/in": "old\n", "origin/top": "a\r\n" });
  const commit = "git -c user.name=test -c user.email=test@example.com commit -qm test";
  const { stdout } = box.sh(`set -e; cd origin; git init -q; ln -s one cases/alias
    echo 'cases/** text eol=crlf' >.gitattributes; git add .; ${commit}; git rev-parse HEAD
    echo new >cases/one/in; ${commit} -a`);
  const fetch = (...rows) => {
    const lines = rows.map(([folder, ...rest]) => [folder, box.path("origin"), ...rest].join("\t"));
    box.write("list", ["folder\trepository\tcommit\tpath", ...lines].join("\n"));
    return box.sh(`bash "${FETCH}" suites list`);
  };
  return { box, fetch, commit: stdout.trim() };
}

withGit("each suite is fetched at its commit, byte for byte and without links", () => {
  const { box, fetch, commit } = withRepository();
  const { status, stderr } = fetch(["a/tests", commit, "cases"], ["b", commit, "."]);
  expect(status, stderr).toBe(0);
  expect(box.list().filter((name) => name.startsWith("suites"))).toEqual([
    "suites/a/tests/one/in",
    "suites/b/.gitattributes",
    "suites/b/cases/one/in",
    "suites/b/top",
  ]);
  expect(["a/tests/one/in", "b/top"].map((name) => box.read(`suites/${name}`))).toEqual([
    "old\n",
    "a\r\n",
  ]);
});

withGit("a missing commit or path fails, and leaves no folder", () => {
  const { box, fetch, commit } = withRepository();
  for (const row of [
    ["b", "1".repeat(40), "."],
    ["b", commit, "none"],
  ]) {
    expect(fetch(["a", commit, "."], row, ["c", commit, "."]).status).not.toBe(0);
    expect(box.sh("ls").stdout).toBe("list\norigin\n");
  }
});

test.for([
  ["FSONL_SUITES_REQUIRED", "1"],
  ["FSONL_SUITES", import.meta.dirname],
])("with %s, a missing suite fails", ([name, value]) => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("FSONL_SUITES", "").stubEnv(name, value);
  expect(() => suiteFolder("yaml")).toThrow(/yaml suite is missing: .*fetch\.sh/);
});

test("the workflow's demand for the suites reaches the tests", () => {
  const read = (path) => readFileSync(join(import.meta.dirname, "../..", path), "utf8");
  expect(read(".github/workflows/ci.yml")).toMatch(/FSONL_SUITES_REQUIRED: "1"/);
  expect(JSON.parse(read("turbo.json")).tasks.test.passThroughEnv).toContain(
    "FSONL_SUITES_REQUIRED",
  );
});
