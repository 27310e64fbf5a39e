import { parse } from "@fsonl/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.ts";

const FILE = `@schema mv(src: string, *rest: (number | null)[], --force: bool = false, --meta?: { id: number, tags?: any[], none: {} })
@schema record()
@schema Record(v: any)
@schema _()
mv("a", 1, null, meta={"id": 1, "none": {}})
record()
Record({"k": [1]})
`;

test("the JSON Schema accepts exactly the bound entries", () => {
  const { stdout } = sandbox({ "a.fsonl": FILE }).sh(
    "fsonl schema export a.fsonl --to json-schema",
  );
  const validate = new Ajv2020({ strict: true }).compile(JSON.parse(stdout));
  const { entries } = parse(FILE);
  expect(entries.map((entry) => validate(entry))).toEqual([true, true, true]);
  const changes = [
    { type: "cp" },
    { src: 1 },
    { rest: undefined },
    { rest: ["1"] },
    { force: undefined },
    { extra: 1 },
    { meta: null },
    { meta: { id: 1 } },
    { meta: { id: 1, none: { k: 1 } } },
  ];
  expect(
    changes.filter((change) => validate(JSON.parse(JSON.stringify({ ...entries[0], ...change })))),
  ).toEqual([]);
});

test("the TypeScript compiles under --strict, and tells right entries from wrong", () => {
  const box = sandbox({
    "a.fsonl": FILE,
    "use.ts": `import type { Entry } from "./types";
export const entries: Entry[] = ${JSON.stringify(parse(FILE).entries)};
export const force = (entry: Entry): boolean => entry.type === "mv" && entry.force;
// @ts-expect-error
export const wrong: Entry = { type: "mv", src: "a", rest: ["1"], force: true };
`,
  });
  expect(
    box.sh(
      "fsonl schema export a.fsonl --to ts > types.ts && tsc --strict --noEmit --target es2020 use.ts",
    ),
  ).toMatchObject({ status: 0, stdout: "" });
});

test("infer fits several inputs, and merge names the shards whose tags differ", () => {
  const { sh } = sandbox({
    "a.jsonl": '{"op":"put","k":1}\n',
    "b.jsonl": '{"op":"put","type":"x"}\n',
  });
  expect(sh("fsonl schema infer a.jsonl b.jsonl").stdout).toBe(
    '@schema put(--k?: number, --type_?: string) // @fsonl {"v":3,"tag":"op","keys":{"type_":"type"}}\n',
  );
  expect(
    sh("fsonl schema infer a.jsonl > a; fsonl schema infer < b.jsonl > b; fsonl schema merge a b"),
  ).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('a has the tag "op", but b has the tag "type"'),
  });
});
