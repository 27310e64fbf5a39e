import { expect, test } from "vitest";
import { rewordHint } from "../src/advice.ts";

const TARGETS = [
  { flag: "null-as", label: "Null as" },
  { flag: "encoding", label: "Encoding" },
  { flag: "non-finite", label: "Non-finite", choices: ["string", "null"] },
];

const spell = (part) => (part.label ? `[${part.label}]` : part.code ? `<${part.code}>` : part);

test.for([
  ["pass --null-as TEXT to write a string", "use [Null as] to write a string"],
  ["--non-finite string|null chooses how", "[Non-finite] chooses how"],
  [
    "pass --non-finite string, or --non-finite null",
    "use [Non-finite] set to string, or [Non-finite] set to null",
  ],
  ["leave out --encoding", "clear [Encoding]"],
  ["write `a --null-as b`", "write <a --null-as b>"],
  ["raise it with --max-size", "on the command line: raise it with --max-size"],
  ["line 1 says rm(--encoding: string)", "line 1 says rm(--encoding: string)"],
  [
    "pipe it through `xz -dc | fsonl convert`",
    "on the command line: pipe it through <xz -dc | fsonl convert>",
  ],
  ["use `fsonl convert`", "on the command line: use <fsonl convert>"],
  [
    "give it a default\n--allow-env reads the variable",
    "give it a default\nthis page cannot read environment variables, so write the value itself",
  ],
])("%j is put in the page's terms", ([hint, expected]) => {
  const lines = rewordHint(hint, TARGETS).map((parts) => parts.map(spell).join(""));
  expect(lines.join("\n")).toBe(expected);
});
