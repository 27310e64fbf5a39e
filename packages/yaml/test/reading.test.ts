import { convert } from "@fsonl/convert";
import { afterEach, expect, test, vi } from "vitest";
import { format, fromFsonl, parse, toFsonl } from "../src/index.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

function read(yaml, options = {}) {
  const { text, losses } = toFsonl(yaml, options);
  return { value: parse(fromFsonl(text).text).value, losses };
}

function expectError(yaml, error, options = {}) {
  const hint = expect.stringContaining(error.hint);
  expect(() => toFsonl(yaml, options)).toThrow(expect.objectContaining({ ...error, hint }));
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("a dash before a control character starts no item, even where a long list could be cut", () => {
  const yaml = `- ${"a".repeat(20_000)}\n-\0 b\n- c\n`;
  expect(() => toFsonl(yaml)).toThrow(expect.objectContaining({ kind: "syntax_error", line: 2 }));
});

test("of two merge keys the later wins, and a mapping's own key wins over both", () => {
  const yaml = "- &a {k: 1, m: 1, o: 1}\n- &b {k: 2, o: 2}\n- o: 0\n  <<: *a\n  <<: [*b, *a]\n";
  const { value, losses } = read(yaml);
  expect(value[2]).toEqual({ o: 0, k: 2, m: 1 });
  expect(losses).toMatchObject([{ code: "duplicate-key", line: 5, count: 1 }]);
});

test.for([
  ["? hosts\n- alpha\nport: 80\n", 2, 1],
  ["? hosts\n-\n", 2, 1],
  ["? 'a'\n  {}\n", 2, 3],
  ["? 'a'\n  &b\n", 2, 3],
  ["? 'a'\n  |\n  text\n", 2, 3],
  ["- ? 'a'\n    b\n- c\n", 2, 5],
])("text that the library would leave out of %j is an error", ([yaml, line, column]) => {
  expectError(yaml, { kind: "syntax_error", line, column, hint: "needs `: `" });
});

test("empty lines after an escaped line break are line feeds", () => {
  expect(read('a: "x \\\n\n \n  y\\\\\n\n  z"\n').value).toEqual({ a: "x \n\ny\\\nz" });
});

test("under an indentation indicator, a last line of more spaces is text", () => {
  expect(read("a: |2\n   b\n   \n\nc: 1\n").value).toEqual({ a: " b\n \n", c: 1 });
});

test("under 1.1, directives hold until the next ones", () => {
  const head = "%YAML 1.1\n%TAG !s! tag:yaml.org,2002:\n";
  const documents = times(3000, () => "--- [0644, !s!str 1]\n");
  const { text, losses } = toFsonl(`${head}${documents}...\n%YAML 1.2\n--- [0644]\n`);
  expect(fromFsonl(text).text).toBe(`${times(3000, () => '- 420\n- "1"\n---\n')}- 644\n`);
  expect(losses).toEqual([]);
  expectError(`%YAML 1.2\n%TAG !s! tag:yaml.org,2002:\n${documents}`, {
    kind: "syntax_error",
    line: 4,
    hint: "%TAG",
  });
});

test("comments above a long sequence with directives count once", () => {
  const { losses } = parse(`# c\n%YAML 1.1\n---\n${times(9000, () => "- 1\n")}`);
  expect(losses).toMatchObject([{ code: "comments-dropped", count: 1 }]);
});

test.for(["LOG_STREAM", "LOG_TOKENS"])("%s prints nothing, and stays set", (name) => {
  vi.stubEnv(name, "stdout");
  const spies = [vi.spyOn(console, "log"), vi.spyOn(console, "dir")];
  toFsonl("a: 1\n");
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(process.env[name]).toBe("stdout");
});

test.for([
  ['args: [\n"a"\n]\nk: 1\n', { args: ["a"], k: 1 }, 2],
  ['x:\n  a: "one\n  two"\n  b: 1\n', { x: { a: "one two", b: 1 } }, 3],
  ["x:\n  a: {b: 1\n}\n  c: |\n   d\n", { x: { a: { b: 1 }, c: "d\n" } }, 3],
  ["a: [\n 'b\n# c']\n", { a: ["b # c"] }, 3],
])("%j is read despite its indentation", ([yaml, value, line]) => {
  expect(read(yaml)).toMatchObject({ value, losses: [{ code: "loose-indentation", line }] });
  expectError(yaml, { kind: "loss_error", line, hint: "indent it further" }, { strict: true });
});

test("a last bracket under its key, and empty lines, are not loose", () => {
  expect(toFsonl('x:\n  a: [\n\n    "b\n\n    c"\n  ]\n').losses).toEqual([]);
});

test("a loose string may have lines that look like items, over many segments", () => {
  const { value, losses } = read(`- "a\n${times(20_000, () => "- b\n")}"\n- c\n`);
  expect(value).toEqual([`a ${times(20_000, () => "- b ")}`, "c"]);
  expect(losses).toMatchObject([{ code: "loose-indentation", line: 2, count: 1 }]);
});

test.for([
  ['a: "one\nb: "two"\n', 1, 4, '`"`'],
  ['a: "b\\"\n---\nc: "d"\n', 1, 4, '`"`'],
  ["a: [1, 2\nb: 3\n", 1, 4, "`]`"],
  ["a: ['b, c]\n", 1, 5, "`'`"],
  ["a: {b: 1\n---\nc: 2}\n", 1, 4, "`}`"],
  [`- 0\n- [a\n${times(20_000, () => "- b: 1\n")}`, 2, 3, "`]`"],
])("what is not closed is shown where it opens, case %#", ([yaml, line, column, hint]) => {
  for (const options of [{}, { maxSize: 100 }]) {
    expectError(yaml, { kind: "syntax_error", line, column, hint }, options);
  }
});

test.for([
  ["a: {{ .Values.x }}\n", "convert_error", 1],
  ["a: {{ .Values.x }}-b\n", "syntax_error", 1],
  ["kind: Pod\n{{- if .Values.on }}\nspec: 1\n{{- end }}\n", "syntax_error", 2],
  ["{% for host in hosts %}\n- a\n{% endfor %}\n", "syntax_error", 1],
  ["a: 1\n{# note #}\nb: 2\n", "syntax_error", 2],
])("%j is named as a template", ([yaml, kind, line]) => {
  expectError(yaml, { kind, line, hint: "template" });
});

test("an undeclared tag handle, which the library tells only by its wording, gets its own advice", () => {
  expectError("a: !e!x 1\n", { kind: "syntax_error", line: 1, column: 4, hint: "with %TAG" });
});

test("nesting that is too deep is reported before its missing brackets", () => {
  expectError("[".repeat(2000), { kind: "syntax_error", line: 1, hint: "flatten" });
});

test("braces in quotes do not make a template", () => {
  expectError('a: "{{ b }}" c\n', { kind: "syntax_error", line: 1, hint: "check the indentation" });
});

test("under 1.1, `y` and `n` are names as keys, and `on` is still a boolean", () => {
  const options = { yamlVersion: "1.1" };
  expect(read("{x: 1, y: 2, N: 3}\n", options)).toEqual({
    value: { x: 1, y: 2, N: 3 },
    losses: [],
  });
  expect(read("on: 1\n", options).losses).toMatchObject([{ code: "key-as-string" }]);
});

test("only what needs the library is held to 16 MiB, unless a limit is given", () => {
  const body = `a: ${"x".repeat(2 ** 24)}\n`;
  const tooLarge = { kind: "limit_error", line: 2, hint: "`maxSize`" };
  expect(parse(body).value.a).toHaveLength(2 ** 24);
  expectError(`k: 1\n---\n${body}b: &b 1\n`, {
    ...tooLarge,
    reason: "this YAML document is larger than the limit of 16 MiB",
  });
  expectError(`- 1\n- ${body}  b: &b 1\n`, {
    ...tooLarge,
    reason: "this YAML item is larger than the limit of 16 MiB",
  });
  expectError("k: 1\n---\na: 1\nb: 2\nc: 3\n", tooLarge, { maxSize: 12 });
});

test("YAML that is not UTF-8 is refused", async () => {
  const chunks = convert(Buffer.from("a: 1\nb: \xff\n", "latin1"), { from: format, to: format });
  await expect(chunks[Symbol.asyncIterator]().next()).rejects.toMatchObject({ line: 2 });
});

test.each([
  ["a: |\n  x", "x\n", 1],
  ["a: &anchor >\n  x", "x\n", 1],
  ["a: |\n  x\n", "x\n", 0],
  ["a: |-\n  x", "x", 0],
  ["a: &anchor |-\n  x", "x", 0],
  ["a: |\n  x\n# end", "x\n", 0],
  ["a: &anchor |\n  x\nb: 1", "x\n", 0],
])("only a line break that is added to a last block gets a notice: %j", (yaml, text, count) => {
  const { value, notices } = parse(yaml);
  expect(value.a).toBe(text);
  expect(notices).toEqual(Array(count).fill(expect.stringContaining("no final newline")));
});

test("a document too large for the library reader still reports a line separator", () => {
  const { losses } = parse(`a: ${"x".repeat(2 ** 21)}\nb: 'x\u2028y'\n`);
  expect(losses).toMatchObject([{ code: "ambiguous-scalar", line: 2 }]);
});
