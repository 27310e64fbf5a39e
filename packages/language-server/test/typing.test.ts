import { expect, test } from "vitest";
import { start } from "./client.ts";

const TOP = `@schema mv(src: string, dst: string, --force?: bool, --mode: number = 644)
@schema tag(name: string, *also: string[], --so?: string)
`;

test.for([
  ["‸", ["mv", "tag"]],
  ["  m‸\n@schema late(a: any)", ["mv", "tag"]],
  ['mv("a", "b", ‸', ["force", "mode"]],
  ['mv("🚚", "b", force=true, m‸)', ["mode"]],
  ['mv("a", "b", ‸, mode=1)', ["force"]],
  ['mv("a", "b", ‸force=true)', ["mode"]],
  ['mv("a", "b, ‸', []],
  ['mv("a", ["b", ‸', []],
  ['mv("a", "b", force=‸', []],
  ['mv("a", "b") // ‸', []],
  ["other(‸", []],
])("completes %j with %j", async ([line, labels]) => {
  const items = await (await start()).askAt("completion", TOP + line);
  expect(items.map(({ label }) => label)).toEqual(labels);
});

test("a named argument comes with its sign and its type", async () => {
  const items = await (await start()).askAt("completion", `${TOP}mv("a", "b", force=true, ‸`);
  expect(items).toMatchObject([{ insertText: "mode=", detail: "--mode: number = 644" }]);
});

test.for([
  ["mv(‸", "src: string"],
  ['mv("a,‸ b", "c")', "src: string"],
  ['mv("🚚"‸, "c")', "src: string"],
  ['mv("a", ‸)', "dst: string"],
  ['mv("a", "b", ‸', "--force?: bool"],
  ['mv("a", "b", mo‸', "--mode: number = 644"],
  ['mv("a", "b", mode=6‸00)', "--mode: number = 644"],
  ['mv("a", "b", mode=1, force = ‸', "--force?: bool"],
  ['mv("a", "b", other=‸', undefined],
  ['tag("a", "b", "c", ‸', "*also: string[]"],
  ['tag("a", "b", so=‸', "--so?: string"],
])("in %j, the parameter is %j", async ([line, text]) => {
  const { signatures, activeParameter } = await (await start()).askAt("signatureHelp", TOP + line);
  const [{ label, parameters }] = signatures;
  expect(TOP).toContain(`@schema ${label}\n`);
  const active = parameters[activeParameter];
  expect(active && label.slice(...active.label)).toBe(text);
});

test.for(['m‸v("a", "b")', 'mv("a", "b")‸', 'mv("a", "b") x‸', "other(‸"])(
  "%j has no signature",
  async (line) => {
    expect(await (await start()).askAt("signatureHelp", TOP + line)).toBe(null);
  },
);
