import { expect, test } from "vitest";
import { at, span, start, uri } from "./client.ts";

const MV = "@schema mv(src: string, dst: string, --force?: bool)";

test.for(["\n", "\r\n"])("names positional arguments by UTF-16 position, with %j", async (end) => {
  const server = await start();
  const lines = [MV, 'mv("🚚,é", "b", force=true)', '  mv( "a" ,"b") // mv("c", "d")', ""];
  expect(await server.open(lines.join(end))).toEqual([]);
  expect(await server.hints()).toEqual(["1:3 src:", "1:11 dst:", "2:6 src:", "2:11 dst:"]);
  expect(await server.hints(2, 3)).toEqual(["2:6 src:", "2:11 dst:"]);
});

test("names what a half-typed line has so far, and nothing that has no parameter", async () => {
  const server = await start();
  const lines = ['mv("a", "b', "mv(", 'mv("a", "b", "c")', 'cp("a")', "@schema cp(a: ", "cp(1)"];
  await server.open([MV, ...lines].join("\n"));
  expect(await server.hints()).toEqual(["1:3 src:", "3:3 src:", "3:8 dst:"]);
});

test("asked for all of a long file, it gives the hints around where the user is", async () => {
  const server = await start({ workspace: { inlayHint: { refreshSupport: true } } });
  await server.open(`@schema a(b: any)\n${"a(1)\n".repeat(20_000)}`);
  const ends = async (from = 0, to = 20_001) => {
    const hints = await server.hints(from, to);
    return [hints[0], hints.at(-1)];
  };
  expect(await ends()).toEqual(["1:2 b:", "5000:2 b:"]);
  await server.ask("hover", { position: at(19_999, 0) });
  await server.receive(({ method }) => method === "workspace/inlayHint/refresh");
  expect(await ends()).toEqual(["15001:2 b:", "20000:2 b:"]);
  await server.edit([span(9000, 2, 3), "2"]);
  expect(await ends()).toEqual(["6500:2 b:", "11500:2 b:"]);
  expect(await ends(100, 150)).toEqual(["100:2 b:", "149:2 b:"]);
});

test("each entry goes by the last directive above it", async () => {
  const server = await start();
  const text = ["p(0)", "@schema p(x: any)", "p(1)", "@schema p(y: any, *z: any[])", "p(1, 2, 3)"];
  await server.open([...text, 'p("@schema p(no: any)") // @schema p(no: any)', "p(4)"].join("\n"));
  const below = ["4:2 y:", "4:5 z:", "4:8 z:", "5:2 y:", "6:2 y:"];
  expect(await server.hints()).toEqual(["2:2 x:", ...below]);
  const definition = (line) => server.ask("definition", { position: at(line, 2) });
  expect(await definition(0)).toBe(null);
  expect(await definition(2)).toEqual({ uri, range: span(1, 8, 9) });
  expect(await definition(4)).toEqual({ uri, range: span(3, 8, 9) });
  expect(await server.ask("documentSymbol")).toMatchObject([
    { name: "p", range: span(1, 0, 17), selectionRange: span(1, 8, 9) },
    { name: "p", range: span(3, 0, 28) },
  ]);
});

test("shows the keys and the tag that notes give, and every digit", async () => {
  const server = await start();
  const note = '{"v":3,"tag":"event","is":"log-in","keys":{"user_id":"user-id","b":"\\n\u202e"}}';
  const directive = `@schema log_in(user_id: number, b: number) // @fsonl ${note}`;
  expect(await server.open(`${directive}\nlog_in(9007199254740993, 2.0)\n`)).toEqual([]);
  expect(await server.hints()).toEqual(["1:7 user-id:", '1:25 "\\n\\u202e":']);
  const record = '{\n  "event": "log-in",\n  "user-id": 9007199254740993,\n  "\\n\u202e": 2.0\n}';
  expect((await server.ask("hover", { position: at(1, 9) })).contents).toEqual({
    kind: "markdown",
    value: `\`\`\`fsonl\n${directive.split(" //")[0]}\n\`\`\`\n\n\`\`\`json\n${record}\n\`\`\``,
  });
});

test.for([
  ['// @fsonl {"v":1,"tag":"k"}\n@schema a(x: any)\n// @fsonl {"v":1}\na(‸1)', { k: "a", x: 1 }],
  ['// @fsonl {"v":1,"shape":"document"}\n@schema port(value: any)\nport(‸80)', { port: 80 }],
  ["\ufeff@schema a(x: any)\r\n‸a(1) // why\r\n", { type: "a", x: 1 }],
  ["a(‸x=1)", { type: "a", x: 1 }],
])("the hover in %j has its record", async ([text, record]) => {
  const { contents } = await (await start()).askAt("hover", text);
  expect(JSON.parse(/```json\n(.*)\n```$/s.exec(contents.value)[1])).toEqual(record);
});

test.for([
  ['// @fsonl {"v":1,"shape":"document"}\n@schema title(value: string)\ntitle("x")', "2:6 value:"],
  ['@schema value(all: any) // @fsonl {"whole":true}\nvalue([1])', "1:6 all:"],
])("an argument that has no key in %j gets its parameter's name", async ([text, hint]) => {
  const server = await start();
  await server.open(text);
  expect(await server.hints()).toEqual([hint]);
});

test("an entry of a flat file has one name for its path, and keeps its indexes", async () => {
  const server = await start();
  const top = `// @fsonl {"v":2,"shape":"document","layout":"flat"}
@schema set(*path: (string | number)[], --value: any)`;
  const { contents } = await server.askAt("hover", `${top}\nset(‸"a", 1, "b c", value=2.0)`);
  expect(contents.value).toContain('```jq\n.a[1]["b c"] = 2.0\n```');
  expect(await server.hints()).toEqual(["2:4 path:"]);
});

test("a hover has only the directive of a wrong entry, and nothing for a comment", async () => {
  const server = await start();
  const { contents } = await server.askAt("hover", `${MV}\nmv(‸1`);
  expect(contents.value).toBe(`\`\`\`fsonl\n${MV}\n\`\`\``);
  expect(await server.askAt("hover", `${MV}\n// mv(‸1)`)).toBe(null);
});

test("users' text cannot leave its code block", async () => {
  const text = '@schema a(x: any, --y: any = "`````")\na(‸"```` [x](command:run) <img src=x>")';
  const { contents } = await (await start()).askAt("hover", text);
  const fences = contents.value.split("\n").filter((line) => line.startsWith("`"));
  expect(fences).toEqual(["``````fsonl", "``````", "``````json", "``````"]);

  const plain = await start({ textDocument: { hover: { contentFormat: ["plaintext"] } } });
  const hover = await plain.askAt("hover", text);
  expect(hover.contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^@schema/) });
});

test("formats as `fmt` does, and leaves a text that has a syntax error", async () => {
  const server = await start();
  await server.open('put( a = 1.50 ,b="🚚")  // kept\r\n');
  expect(await server.ask("formatting")).toEqual([
    { range: { start: at(0, 0), end: at(1, 0) }, newText: 'put(a=1.50, b="🚚") // kept\n' },
  ]);
  for (const text of ["put(a=1)\n", "put( a = \n"]) {
    await server.open(text);
    expect(await server.ask("formatting")).toEqual([]);
  }
  const { params } = await server.receive(({ method }) => method === "window/showMessage");
  expect(params.message).toBe("Not formatted, because of the error on line 1");
});
