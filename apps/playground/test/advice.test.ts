import { expect, test } from "vitest";
import { rewordHint } from "../src/advice.ts";

const TARGETS = [
  { flag: "null-as", label: "Null as", option: "nullAs" },
  { flag: "encoding", label: "Encoding", option: "encoding" },
  { flag: "non-finite", label: "Non-finite", option: "nonFinite" },
  { flag: "tag", label: "Tag", option: "tag" },
  { flag: "no-tag", label: "No tag", option: "tag" },
];

const spell = (part) => (part.label ? `[${part.label}]` : part.code ? `<${part.code}>` : part);

test.for([
  ["--null-as TEXT writes a string", "[Null as] writes a string"],
  ["--non-finite string|null chooses how", "[Non-finite] chooses how"],
  ["use --non-finite string, or --no-tag", "use [Non-finite] set to string, or [No tag]"],
  ["leave out --encoding", "leave out [Encoding]"],
  ["the key `encoding` needs --tag", "the key <encoding> needs [Tag]"],
  ["write `a --null-as b`", "write <a --null-as b>"],
  ["raise it with --max-size", "on the command line: raise it with --max-size"],
  ["line 1 says rm(--encoding: string)", "line 1 says rm(--encoding: string)"],
  ["pipe it through `xz -dc | fsonl convert`", "pipe it through <xz -dc | fsonl convert>"],
  [
    "give it a default\n--allow-env lets it be read",
    "give it a default\non the command line: --allow-env lets it be read",
  ],
])("%j is put in the page's terms", ([hint, expected]) => {
  const lines = rewordHint(hint, TARGETS).map((parts) => parts.map(spell).join(""));
  expect(lines.join("\n")).toBe(expected);
});
