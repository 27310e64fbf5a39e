import { expect, test } from "vitest";
import { at, span, start, uri } from "./client.ts";

const MV = "@schema mv(src: string, size: number, --force?: bool, --to?: { host: string })";

test.for(["\n", "\r\n"])("follows incremental edits, with %j", async (end) => {
  const server = await start();
  expect(await server.open(`${MV}${end}mv("🚚", 1)${end}`)).toEqual([]);
  expect(await server.edit([span(1, 9, 10), '"🐘"'])).toEqual([
    {
      range: span(1, 9, 13),
      severity: 1,
      code: "bind_error",
      source: "fsonl",
      message: expect.stringMatching(
        /^`size` must be a number, but this is a string\ndeclared on line 1: mv/,
      ),
    },
  ]);
  const found = await server.edit([span(1, 0, 0), `mv("a",${end}`], [span(2, 9, 13), "2"]);
  expect(found).toMatchObject([{ code: "syntax_error", range: span(1, 7, 7) }]);
  expect(await server.edit([span(1, 7, 7), " 3)"], [span(0, 11, 14), "from"])).toEqual([]);
  expect(await server.hints()).toEqual(["1:3 from:", "1:8 size:", "2:3 from:", "2:9 size:"]);
});

test.for([
  ['mw("a", 1)', 'mv("a", 1)'],
  ['mv("🚚", 1, forse=true)', 'mv("🚚", 1, force=true)'],
  ['mv("a", 1, true)', 'mv("a", 1, force=true)'],
  ['mv("a", "12")', 'mv("a", 12)'],
  ['mv("a", 1, force=True)', 'mv("a", 1, force=true)'],
  ['mv("a", 1, to={"hots": "b"})', 'mv("a", 1, to={"host": "b"})'],
  ["a(b=None)", "a(b=null)"],
  ["@schema a(b: int)", "@schema a(b: number)"],
  ["@schema a(b: strng)", "@schema a(b: string)"],
  ["@schema a(b?: string)", "@schema a(--b?: string)"],
])("the quick fix for %j gives %j", async ([line, fixed]) => {
  const server = await start();
  const [{ message, range }] = await server.open(`${MV}\n${line}\n`);
  expect(message).toContain("did you mean");
  const actions = await server.ask("codeAction", { range, context: { diagnostics: [] } });
  expect(actions).toMatchObject([{ kind: "quickfix" }]);
  const [edit] = actions[0].edit.changes[uri];
  const { start: from, end: to } = edit.range;
  expect(line.slice(0, from.character) + edit.newText + line.slice(to.character)).toBe(fixed);
  const left = await server.edit([edit.range, edit.newText]);
  expect(left.filter(({ severity }) => severity === 1)).toEqual([]);
  expect(await server.ask("codeAction", { range, context: { diagnostics: [] } })).toEqual([]);
});

test("places errors after a byte-order mark, a bare CR and half of a pair", async () => {
  const server = await start();
  const found = await server.open('\ufeffa(b=x)\na(\rb=1)\na(b="\ud83d", c=y)\n');
  expect(found.map(({ range }) => range.start)).toEqual([at(0, 5), at(1, 2), at(3, 11)]);
});

test("a repeated directive is an error, a doubt a warning, and a notice a note", async () => {
  const server = await start();
  expect(await server.open(`${MV}\nmv("a", 1)\n${MV}\n`)).toMatchObject([
    { severity: 1, code: "schema_error", range: span(2, 8, 10) },
  ]);
  expect(await server.open('\n@schema a(b: any) // @fsonl {"list":true}\n')).toMatchObject([
    { severity: 2, code: "ambiguous-header", range: span(1, 0, 41) },
  ]);
  expect(await server.open("a(b=1)\n")).toMatchObject([
    { severity: 3, message: expect.stringContaining("has no directive") },
  ]);
});

test("no advice names a flag", async () => {
  const found = await (await start()).open("a(b=1)\nc(1)\n");
  expect(found.map(({ message }) => message)).toEqual([
    expect.stringMatching(/has no schema\ndeclare it with an `@schema` directive [^\n]*$/),
    "`a` on line 1 has no directive, so its keys are read as they stand",
  ]);
});

test("stops after many errors, and says so", async () => {
  const found = await (await start()).open(`${MV}\n${"mv(1, 1)\n".repeat(5000)}`);
  expect(found).toHaveLength(201);
  expect(found.at(-1).message).toBe(
    "checking stopped after 200 errors; `fsonl check` lists them all",
  );
});

test("answers while it checks a long file, and drops a check that an edit has outdated", async () => {
  const server = await start();
  const top = `${MV}\nmv(1, 1)\n`;
  void server.open(top + 'mv("a", 1)\n'.repeat(2_000_000));
  const mended = server.edit([span(1, 3, 4), '"b"']);
  const first = await Promise.race([mended, server.hints(1, 2)]);
  expect(first).toEqual(["1:3 src:", "1:8 size:"]);
  expect(await mended).toEqual([]);
  expect(server.published).toEqual([2]);
});

test("a file over the limit gets hints alone, and is told so", async () => {
  const server = await start();
  const line = `mv("${"a".repeat(1020)}", "wrong")\n`;
  expect(await server.open(`${MV}\n${line.repeat(2 ** 15)}`)).toMatchObject([
    { severity: 3, message: expect.stringContaining("over 32 MiB, so it only gets hints") },
  ]);
  expect(await server.hints(30000, 30001)).toEqual(["30000:3 src:", "30000:1027 size:"]);
});

test("closing a file clears its diagnostics", async () => {
  const server = await start();
  expect(await server.open("(")).toHaveLength(1);
  server.notify("textDocument/didClose", { textDocument: { uri } });
  expect((await server.receive(({ method }) => method)).params).toEqual({ uri, diagnostics: [] });
});
