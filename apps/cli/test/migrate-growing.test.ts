import { appendFileSync, existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox, times } from "./sandbox.js";

const MON = '{"type":"pay","sum":5}\n{"type":"open","door":1}\n';
const TUE = '{"type":"pay","tip":1.0,"sum":"7"}\n[1]\n';
const SHARE = "fsonl migrate logs --shared-schema s.fsonl";
const BACK = "fsonl convert --strict --from fsonl --to ndjson";
const days = (more = {}) => sandbox({ "logs/a.jsonl": MON, "logs/b.jsonl": TUE, ...more });
const namesIn = (text) => text.match(/(?<=^@schema )\w+/gm);

describe("--shared-schema", () => {
  test.each(["", "--jobs 2"])("gives each name one meaning %s", (flags) => {
    const box = days();
    expect(box.sh(`${SHARE} ${flags}`).stderr).toMatch(/^Migrated .* 4 records, 3 types, .*\n$/);
    expect(namesIn(box.read("logs/b.fsonl"))).toEqual(["pay", "value"]);
    const mixed = box.sh(`cat s.fsonl <(grep -hv ^@ logs/*.fsonl) | ${BACK}`);
    expect(mixed.stdout).toBe(MON + TUE);
  });

  test("only adds to its file, and then skips the earlier outputs in silence", () => {
    const box = sandbox({ "logs/a.jsonl": MON });
    box.sh(SHARE);
    const before = box.read("s.fsonl");
    box.write("logs/b.jsonl", TUE);
    box.sh(SHARE);
    expect(box.read("s.fsonl").startsWith(before)).toBe(true);
    expect(namesIn(box.read("s.fsonl"))).toEqual(["pay", "open", "pay_2", "value"]);
    expect(box.sh(SHARE).stderr).toMatch(/^Migrated .*\nSkipped 2 files.*\n$/);
  });

  test("extends a schema that was written by hand", () => {
    const box = days({ "s.fsonl": "// ours\npay(sum: number)" });
    expect(box.sh(SHARE).status).toBe(0);
    expect(box.read("s.fsonl")).toMatch(/^\/\/ ours\npay\(sum: number\)\n\w+\(/);
    expect(namesIn(box.read("logs/b.fsonl"))).toEqual(["pay_2", "value"]);
  });

  test("passes over a source that fails, and writes nothing in a dry run", () => {
    const box = days({ "logs/c.jsonl": '{"type":\n' });
    expect(box.sh(`${SHARE} --dry-run`).stdout).toContain("  @schema open(door: number)");
    expect(box.list()).toHaveLength(3);
    const { status, stderr } = box.sh(SHARE);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/c.jsonl:1.*verified 2 files/s)]);
  });

  test("never declares a name twice when runs overlap", () => {
    const line = (run) => `{"type":"pay","key${run}":1}\n`;
    const box = sandbox();
    for (const run of [0, 1, 2, 3]) box.write(`${run}.jsonl`, line(run).repeat(20_000));
    const runs = times(4, (run) => `fsonl migrate ${run}.jsonl --shared-schema s.fsonl -q & `);
    expect(box.sh(`${runs}wait`).stderr).toBe("");
    expect(namesIn(box.read("s.fsonl"))).toEqual(["pay", "pay_2", "pay_3", "pay_4"]);
    const mixed = box.sh(`cat s.fsonl <(tail -qn1 [0-3].fsonl) | ${BACK}`);
    expect(mixed.stdout).toBe(times(4, line));
    expect(existsSync(box.path("s.fsonl.lock"))).toBe(false);
  });

  test.each([
    ["s.fsonl --schema old.fsonl", 2, /usage.*with --schema.*leave out one/s],
    ["s.fsonl --to yaml", 2, /usage.*is for FSONL outputs.*leave it out/s],
    ["s.fsonl --report s.fsonl", 2, /usage.*file of its own.*give a name/s],
    ["old.fsonl --tag door", 1, /schema_error.*old.fsonl.*leave out --tag/s],
    ["logs/a.jsonl", 1, /syntax_error.*logs\/a.jsonl:1/s],
  ])("refuses %s", (flags, status, message) => {
    const box = days({ "old.fsonl": "@schema pay(sum: number)\n" });
    const result = box.sh(`fsonl migrate logs --shared-schema ${flags}`);
    expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
    expect([box.list().length, box.read("logs/a.jsonl")]).toEqual([3, MON]);
  });

  test.each(["", "--jobs 2"])("is named by one notice, whose advice works %s", (flags) => {
    const box = days({ "logs/c.jsonl": '{"type":"pay"}\n' });
    expect(box.sh(`fsonl migrate logs ${flags}`).stderr.match(/^note: .*/gm)).toEqual([
      expect.stringMatching(/`pay`.*--shared-schema FILE.*--force/),
    ]);
    expect(box.sh(SHARE).stderr).toContain("--shared-schema was not applied");
    expect(box.sh(`${SHARE} --force`).stderr).not.toContain("note:");
    expect(box.sh(`cat s.fsonl <(grep -h ^pay logs/c.fsonl) | ${BACK}`).stdout).toBe(
      '{"type":"pay"}\n',
    );
  });
});

describe("a source that has grown", () => {
  const grown = (flags = "", [first, more] = [MON, TUE]) => {
    const box = sandbox({ "a.jsonl": first });
    const migrate = (extra = "") => box.sh(`fsonl migrate a.jsonl ${flags} ${extra}`);
    migrate();
    appendFileSync(box.path("a.jsonl"), more);
    return { ...box, migrate };
  };

  test.each(["", "--named --tag type", "--shared-schema s.fsonl"])(
    "keeps its names: %s",
    (flags) => {
      const box = grown(flags);
      const before = box.read("a.fsonl");
      expect(box.migrate("--dry-run").stderr).toContain("Would update 1 output");
      expect(box.read("a.fsonl")).toBe(before);
      const { stdout, stderr } = box.migrate("--report -");
      expect(stderr).toContain("Updated 1 output whose source had grown");
      expect(JSON.parse(stdout)).toMatchObject({
        totals: { updated: 1, records: 4 },
        files: [{ status: "migrated", updated: true, verified: true }],
      });
      const schema = box.read(flags.includes("s.fsonl") ? "s.fsonl" : "a.fsonl").match(/^@.*\n/gm);
      expect(box.sh(BACK, schema.join("") + before.replace(/^@.*\n/gm, "")).stdout).toBe(MON);
      expect(box.sh(`${BACK} a.fsonl`).stdout).toBe(MON + TUE);
      expect(box.migrate().stderr).toMatch(/^Migrated .*\nSkipped 1 file.*\n$/);
    },
  );

  test.each([
    ["--to json", MON],
    ["--to yaml", MON],
    ["--to yaml --yaml-documents", MON],
    ["--to yaml", '{"lost":1,"lost":2}\n'],
    ["--flat", MON],
    ["", ""],
  ])("is updated under %j from %j", (flags, first) => {
    const box = grown(flags, [first, TUE]);
    expect(box.migrate().stderr).toContain("Updated 1 output");
    expect(box.migrate().stderr).toContain("Skipped 1 file");
  });

  test("may be compressed", () => {
    const box = sandbox({ a: MON, b: TUE });
    const add = (name) => box.sh(`gzip < ${name} >> a.jsonl.gz; fsonl migrate a.jsonl.gz`);
    add("a");
    expect(add("b").stderr).toContain("Updated 1 output");
    expect(box.sh(`gzip -dc a.fsonl.gz | ${BACK}`).stdout).toBe(MON + TUE);
  });

  test.each([
    ["echo '// mine' >> a.fsonl", "", /file_error.*does not match.*--force/s],
    ["sed -i s/5/6/ a.jsonl", "", /file_error.*record 1 differs.*--force/s],
    ["true", "--tag door", /file_error.*does not match.*--force/s],
    [`printf '{"type":"pa' >> a.jsonl`, "", /syntax_error.*a.jsonl:5.*--skip-invalid/s],
  ])("leaves the output after %s %s", (change, flags, message) => {
    const box = grown();
    box.sh(change);
    const before = box.read("a.fsonl");
    const { status, stderr } = box.migrate(flags);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect([box.read("a.fsonl"), box.list()]).toEqual([before, ["a.fsonl", "a.jsonl"]]);
  });

  test("keeps its rejects right", () => {
    const box = grown("--skip-invalid", [`${MON}{"n":`, "1}\n"]);
    expect(box.read("a.fsonl.rejects")).toMatch(/^3\t\{"n":/);
    expect(box.migrate().stderr).not.toContain("note:");
    expect(box.list()).toEqual(["a.fsonl", "a.jsonl"]);
    for (const more of [`bad\n${TUE}`, "worse\n"]) {
      appendFileSync(box.path("a.jsonl"), more);
      expect(box.migrate().status).toBe(0);
    }
    expect(box.read("a.fsonl.rejects")).toBe("4\tbad\n7\tworse\n");
  });

  test("keeps a rejected line that the source has lost", () => {
    const box = grown("--skip-invalid", [`${MON}bad\n`, TUE]);
    box.write("a.jsonl", MON + TUE);
    expect(box.migrate().stderr).toMatch(/out of date.*Updated 1 output/s);
    expect(box.read("a.fsonl.rejects")).toBe("3\tbad\n");
  });
});
