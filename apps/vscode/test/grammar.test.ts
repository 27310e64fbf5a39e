import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(readFileSync(wasm));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    JSON.parse(readFileSync(`${import.meta.dirname}/../grammar.json`, "utf8")),
}).loadGrammar("source.fsonl");

/** The coloured tokens of the last line, as `text scope`. Neighbours of one scope are joined. */
function tokensOf(...lines) {
  let result = { ruleStack: textmate.INITIAL, tokens: [] };
  for (const line of lines) result = grammar.tokenizeLine(line, result.ruleStack);
  const found = [];
  for (const { startIndex, endIndex, scopes } of result.tokens) {
    const [text, scope] = [lines.at(-1).slice(startIndex, endIndex), scopes.at(-1)];
    if (found.at(-1)?.scope === scope) found.at(-1).text += text;
    else found.push({ text, scope });
  }
  return found
    .filter(({ scope }) => !/^(meta|source)\./.test(scope))
    .map(({ text, scope }) => `${text} ${scope.replace(".fsonl", "")}`);
}

test("colours a directive and its note", () => {
  expect(
    tokensOf('@schema mv(*any: string[], --n?: { a: bool } | null = 1) // @fsonl {"v":3}'),
  ).toEqual([
    "@schema keyword.control",
    "mv entity.name.function",
    "* keyword.operator",
    "any variable.parameter",
    "string support.type",
    "-- keyword.operator",
    "n variable.parameter",
    "? keyword.operator",
    "a variable.parameter",
    "bool support.type",
    "| keyword.operator",
    "null constant.language",
    "= keyword.operator",
    "1 constant.numeric",
    '// @fsonl {"v":3} comment.line.documentation',
  ]);
});

test("colours an entry, whose strings may hold anything", () => {
  expect(
    tokensOf('mv2("http://a=🚚", -1.5e3, {"k\\"": "\\u00e9\\q"}, true1=true) // "why"'),
  ).toEqual([
    "mv2 entity.name.function",
    '"http://a=🚚" string.quoted.double',
    "-1.5e3 constant.numeric",
    '"k\\"" support.type.property-name',
    '" string.quoted.double',
    "\\u00e9 constant.character.escape",
    "\\q invalid.illegal",
    '" string.quoted.double',
    "true1 variable.parameter",
    "= keyword.operator",
    "true constant.language",
    '// "why" comment.line.double-slash',
  ]);
});

test.for(['mv("open', 'mv("a\\', "mv([{", "@schema mv(a: {"])(
  "%j does not spoil the next line",
  (line) => {
    expect(tokensOf(line, "rm(1)")).toEqual(["rm entity.name.function", "1 constant.numeric"]);
  },
);
