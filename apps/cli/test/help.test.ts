import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { has, sandbox } from "./sandbox.ts";

test("--version is the package's", () =>
  expect(sandbox().sh("fsonl --version").stdout).toBe(`${manifest.version}\n`));

test.for([
  "",
  "convert",
  "migrate",
  "check",
  "fmt",
  "schema",
  "schema infer",
  "schema merge",
  "schema export",
  "parse",
  "serialize",
  "completions",
])("fsonl %s --help has examples", (command) => {
  expect(sandbox().sh(`fsonl ${command} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Examples:\n.*fsonl ${command}`)),
  });
});

const LINES = [
  ["mig", "migrate"],
  ["schema me", "merge"],
  ["convert in.json --to y", "yaml"],
  ["schema export a --to t", "ts"],
  ["migrate . --dry", "--dry-run"],
];

test.for(LINES)("bash completes `%s`", ([line, word]) => {
  const script = `source <(fsonl completions bash); COMP_WORDS=(fsonl ${line}); COMP_CWORD=${line.split(" ").length}; _fsonl; echo $COMPREPLY`;
  expect(sandbox().sh(script).stdout).toBe(`${word}\n`);
});

test.runIf(has("zsh", "its completion")).for(LINES)("zsh completes `%s`", ([line, word]) => {
  const script = `compdef() {}; compadd() { print -l -- $@ }; source <(fsonl completions zsh); words=(fsonl ${line}); CURRENT=$#words; _fsonl`;
  expect(sandbox().sh(`zsh -fc '${script}'`).stdout.split("\n")).toContain(word);
});

test.runIf(has("fish", "its completion")).for(LINES)("fish completes `%s`", ([line, word]) => {
  expect(
    sandbox()
      .sh(`fish -N -c 'fsonl completions fish | source; complete -C "fsonl ${line}"'`)
      .stdout.split(/\s/)[0],
  ).toBe(word);
});
