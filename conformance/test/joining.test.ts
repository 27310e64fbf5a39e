import { expect, test } from "vitest";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";

const LOGS = [
  '{"type":"mv","src":"a"}\n',
  '{"Action":"run","n":1}\n{"Action":"pass","n":NaN}\n',
  '{"at":1,"event":"user.created"}\n',
  '{"id":1}\n[2]\n',
  "",
];
const PAIRS = LOGS.flatMap((first) =>
  LOGS.flatMap((second) => (first === second ? [] : [[first, second]])),
);

test.for(PAIRS)("%j and %j, converted and joined, come back exactly", async (logs) => {
  const parts = await Promise.all(logs.map((log) => convertThrough(log, ["ndjson", "fsonl"])));
  const flags = ["--strict", "--non-finite", "keep"];
  expect(await convertThrough(parts.join(""), ["fsonl", "ndjson"], flags)).toBe(logs.join(""));
});

const OPEN = '// @fsonl {"v":1,"tag":"Action"}\n@schema run(n: number)\nrun(1)\n';
const PLAIN = "@schema row(id: number)\nrow(2)\n";

test("a header that was left open still holds, with a warning whose advice settles it", async () => {
  const { stdout, stderr } = await fsonl(["convert"], OPEN + PLAIN);
  expect([stdout, lossCodes(stderr)]).toEqual([
    '{"Action":"run","n":1}\n{"Action":"row","id":2}\n',
    ["ambiguous-header"],
  ]);
  const line = /<stdin>:4.*`(.*)`/.exec(stderr)[1];
  expect(
    await convertThrough(`${OPEN}${line}\n${PLAIN}`, ["fsonl", "ndjson"], ["--strict"]),
  ).toContain('"type":"row"');
});
