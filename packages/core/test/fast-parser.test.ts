import { expect, test } from "vitest";
import { parse, Schema } from "../src/index.ts";
import { FastEntryParser } from "../src/reader/fast-parser.ts";

/** As they are spelled. Many start with the text that another one stands for. */
const KEYS =
  String.raw`\\ \n \" \/ \u0041 \u005c \\\\ \\n \n\n \\u0 \u0041bc a\\ a\n 한\\ 한\n a`.split(" ");

test.for([
  ["positional", "f(v: any)", (object) => `f(${object})`],
  ["named", "f(--v: any)", (object) => `f(v=${object})`],
  ["variadic", "f(*v: any[])", (object) => `f(${object})`, (v) => v[0]],
  ["nested", "f(v: { k: any }[])", (object) => `f([{"k":[${object}]}])`, (v) => v[0].k[0]],
])("an escaped key is not taken for an earlier one: %s", ([name, declaration, spell, find]) => {
  const pairs = KEYS.flatMap((first) => KEYS.map((second) => [first, second]));
  for (const [index, pair] of pairs.entries()) {
    // The engine remembers what follows a key, so each pair has its own. It gives up on a crowd.
    const lead = `"${name}":0,"a${index >> 4}":0,"b${index & 15}":0`;
    const objects = ["{}", ...pair.map((key) => `{${lead},"${key}":1}`)];
    const lines = objects.map(spell);
    const { entries } = parse(`@schema ${declaration}\n${lines.join("\n")}\n`);
    expect(entries.slice(1).map(({ v }) => Object.keys(find ? find(v) : v).at(-1))).toEqual(
      pair.map((key) => JSON.parse(`"${key}"`)),
    );
  }
});

test("escapes in values do not make the fast parser give way", () => {
  const parser = FastEntryParser.for(Schema.fromString("f(v: any)").get("f"));
  const v = { path: "C:\\", json: '{"a\\n":1}' };
  expect(parser.read(JSON.stringify(v))).toEqual({ type: "f", v });
});
