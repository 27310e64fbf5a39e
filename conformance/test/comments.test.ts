import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatOfPath } from "@fsonl/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMMENTED } from "../runner/formats.ts";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";
import { suiteFolder } from "../runner/suites.ts";

const TARGETS = [...COMMENTED.map((name) => [name]), ["fsonl", "--flat"]];

const HARMLESS = [
  "",
  " ",
  " x ",
  "#",
  "//",
  "/",
  " @schema a()",
  "é😀",
  ": - [",
  '"',
  "'''",
  "\\",
  "\t",
  "$",
];
const NOTES = [
  ' @fsonl {"v":9}',
  ' @fsonl {"v":1,"unwrap":"a","shape":"document"}',
  ' // @fsonl {"above":"/a"}',
  ' @fsonl {"v":2,"comment":true}',
];
const AWKWARD = ["*/", "/*", "\x01", "\x1b[31m", "\x7f", "\x85", "\u2028", "\ufeff"];

/** JSONC with a comment wherever one may stand, or none. Half of them end in a number, for which `§` stands. */
function documents(texts) {
  const comment = fc
    .constantFrom(...texts)
    .chain((text) => fc.constantFrom(`//${text}§\n`, `//${text}\n`));
  const lines = fc
    .array(fc.oneof(comment, comment, fc.constant("\n")), { maxLength: 2 })
    .map((all) => all.join(""));
  const ending = fc.oneof(fc.constant("\n"), comment);
  const scalar = fc.constantFrom("1", "2.0", '"s"', '"a\\nb\\n"', '"# no"', "true", "null");
  const key = fc.constantFrom('"a"', '"b"', '"type"', '"x/y"', '"*"', '""', '"10"');
  const container = (open, close, children) =>
    fc.tuple(ending, children, lines).map(([after, all, below]) => {
      const body = all.map(
        ([above, text, end], index) => `${above}${text}${index < all.length - 1 ? "," : ""}${end}`,
      );
      return `${open}${after}${body.join("")}${below}${close}`;
    });
  const { object, array } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, tie("object"), tie("array")),
    array: container(
      "[",
      "]",
      fc.array(
        fc.tuple(
          lines,
          tie("value").filter((text) => text !== "null"),
          ending,
        ),
        { maxLength: 3 },
      ),
    ),
    object: container(
      "{",
      "}",
      fc
        .uniqueArray(fc.tuple(lines, key, tie("value"), ending), {
          maxLength: 3,
          selector: ([, name]) => name,
        })
        .map((all) => all.map(([above, name, value, end]) => [above, `${name}: ${value}`, end])),
    ),
  }));
  return fc.tuple(lines, fc.oneof(object, object, array), ending, lines).map((parts) => {
    let count = 0;
    return parts.join("").replaceAll("§", () => `<${++count}>`);
  });
}

const marks = (text) => text.match(/<\d+>/g) ?? [];
const commentsOf = (jsonc) => jsonc.match(/\/\/[^\n]*/g) ?? [];
const write = (text, from, [to, ...flags]) =>
  fsonl(["convert", "-f", from, "-t", to, ...flags], text);
const values = (text, from) => convertThrough(text, [from, "ndjson"], ["--no-comments"]);

describe.for(TARGETS.map((target) => ({ target, title: target.join(" ") })))(
  "$title",
  ({ target }) => {
    test("keeps every comment once, in order and as it is, also through a second format", async () => {
      await fc.assert(
        fc.asyncProperty(
          documents([...HARMLESS, ...NOTES]),
          fc.constantFrom(...TARGETS),
          async (source, second) => {
            const first = await write(source, "json", target);
            fc.pre(first.status === 0);
            expect(lossCodes(first.stderr)).not.toContain("comments-dropped");
            const bare = await write(source, "json", [...target, "--no-comments"]);
            expect(await values(first.stdout, target[0])).toBe(
              await values(bare.stdout, target[0]),
            );
            const next = await write(first.stdout, target[0], second);
            fc.pre(next.status === 0);
            const back = await convertThrough(next.stdout, [second[0], "jsonc"]);
            // A format that reorders keys takes their comments along.
            // TOML has the closing comments of a table above its children.
            const mayMove =
              /keys-reordered/.test(first.stderr + next.stderr) ||
              [target[0], second[0]].includes("toml");
            const arrange = (all) => (mayMove ? all.sort() : all);
            expect(arrange(commentsOf(back))).toEqual(arrange(commentsOf(source)));
          },
        ),
        { seed: 12, numRuns: Number(process.env.FSONL_RUNS ?? 120) },
      );
    });

    test("keeps its values whatever a comment holds, and reports what it changes", async () => {
      await fc.assert(
        fc.asyncProperty(documents(AWKWARD), async (source) => {
          const { status, stdout, stderr } = await write(source, "json", target);
          fc.pre(status === 0);
          const bare = await write(source, "json", [...target, "--no-comments"]);
          expect(await values(stdout, target[0])).toBe(await values(bare.stdout, target[0]));
          const back = await convertThrough(stdout, [target[0], "jsonc"]);
          expect(marks(back).sort()).toEqual(marks(source).sort());
          if (target[0] === "fsonl") expect(lossCodes(stderr)).toEqual([]);
          else {
            // The loss allows an escape for a character, and nothing else.
            const text = lossCodes(stderr).includes("comments-dropped")
              ? stdout.replace(/\\u[\da-f]{4}/g, (each) => JSON.parse(`"${each}"`))
              : stdout;
            for (const comment of commentsOf(source)) expect(text).toContain(comment.slice(2));
          }
        }),
        { seed: 13, numRuns: 60 },
      );
    });
  },
);

/** Converts directly, and through FSONL both flat and not, and expects the same bytes. */
async function expectSameThroughFsonl(source, from, to) {
  const direct = await write(source, from, [to]);
  for (const flags of [[], ["--flat"]]) {
    const stored = await convertThrough(source, [from, "fsonl"], flags);
    const { status, stdout } = await write(stored, "fsonl", [to]);
    expect(status, stored).toBe(direct.status);
    if (status === 0) expect(stdout, stored).toBe(direct.stdout);
    for (const command of ["check", "fmt --check"]) {
      expect(await fsonl(command.split(" "), stored), stored).toMatchObject({ status: 0 });
    }
  }
}

const OTHERS = COMMENTED.filter((name) => name !== "fsonl");

test("through FSONL, every comment and blank line keeps its very place", async () => {
  await fc.assert(
    fc.asyncProperty(
      documents([...HARMLESS, ...NOTES, ...AWKWARD]),
      fc.constantFrom("jsonc", "yaml", "toml"),
      fc.constantFrom("jsonc", "yaml", "toml", ...OTHERS),
      async (jsonc, from, to) => {
        fc.pre(from !== to);
        const source = from === "jsonc" ? jsonc : await convertThrough(jsonc, ["jsonc", from]);
        await expectSameThroughFsonl(source, from, to);
      },
    ),
    { seed: 14, numRuns: Number(process.env.FSONL_RUNS ?? 300) },
  );
});

const PYTHON = `
import json, sys, tomllib, yaml
for line in sys.stdin:
    name, commented, bare = json.loads(line)
    load = yaml.safe_load if name == "yaml" else tomllib.loads
    print("same" if repr(load(commented)) == repr(load(bare)) else line.strip())`;
const python = ["/usr/bin/python3", "python3"].find(
  (program) => spawnSync(program, ["-c", "import yaml, tomllib"]).status === 0,
);
if (!python)
  console.warn("PyYAML or tomllib is missing, so commented output is not read with them");

test.runIf(python)("PyYAML and tomllib read the same values with comments as without", async () => {
  const lines = [];
  for (const source of fc.sample(documents([...HARMLESS, ...NOTES, ...AWKWARD]), {
    seed: 15,
    numRuns: 150,
  })) {
    for (const to of ["yaml", "toml"]) {
      const texts = [
        await convertThrough(source, ["json", to]),
        await convertThrough(source, ["json", to], ["--no-comments"]),
      ];
      lines.push(JSON.stringify([to, ...texts]));
    }
  }
  const { stdout, stderr } = spawnSync(python, ["-X", "utf8", "-c", PYTHON], {
    input: lines.join("\n"),
    encoding: "utf8",
  });
  expect([stderr, stdout]).toEqual(["", "same\n".repeat(lines.length)]);
});

const samples = suiteFolder("../samples");
const configurations = samples
  ? ["yaml", "toml", "json", "config"].flatMap((folder) =>
      readdirSync(join(samples, folder)).map((name) => `${folder}/${name}`),
    )
  : [];

const formatOf = (name) => formatOfPath(name)?.name.replace(/^json$/, "jsonc") ?? "toml";

test.for(configurations)("%s gives the same bytes through FSONL", async (name) => {
  const source = readFileSync(join(samples, name), "utf8");
  for (const to of OTHERS)
    if (to !== formatOf(name)) await expectSameThroughFsonl(source, formatOf(name), to);
});

test.for(configurations)("%s comes back from every format with its comments", async (name) => {
  const own = formatOf(name);
  const source = readFileSync(join(samples, name), "utf8");
  const texts = async (text) => {
    const flat = await convertThrough(text, [own, "fsonl"], ["--flat"]);
    return Array.from(
      flat.matchAll(/(?:^|\) )\/\/(?! @fsonl \{)(.*?)(?: \/\/ @fsonl \{.*)?$/gm),
      ([, each]) => each,
    ).sort();
  };
  for (const [to, ...flags] of TARGETS) {
    const there = await write(source, own, [to, ...flags]);
    expect(there.status, there.stderr).toBe(0);
    const back = await convertThrough(there.stdout, [to, own]);
    expect(await texts(back), to).toEqual(await texts(source));
    const bare = await convertThrough(source, [own, to, own], ["--no-comments", ...flags]);
    expect(await values(back, own), to).toBe(await values(bare, own));
  }
});
