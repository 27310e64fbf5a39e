import { spawnSync } from "node:child_process";
import { parse, stringify } from "@fsonl/yaml";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMMENTED } from "../runner/formats.ts";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";

const convert = (text, route, ...flags) => convertThrough(text, route.split(" "), flags);

describe("blank lines", () => {
  const YAML = "a: 1\n\nb:\n  c: 2\n\n  d:\n    - 3\n\n    - 4\ne: 5\n";

  test.for(COMMENTED.filter((name) => name !== "asun"))("stay through %s", async (name) => {
    expect(await convert(YAML, `yaml ${name} yaml`)).toBe(YAML);
  });

  test("become one, and are no loss where they go", async () => {
    expect(await convert("\n\na = 1\n\n \n\nb = 2\n\n", "toml yaml")).toBe("a: 1\n\nb: 2\n");
    expect(await convert(YAML, "yaml toml", "--no-comments")).not.toContain("\n\n");
    expect(await fsonl(["convert", "-f", "yaml", "-t", "json", "--strict"], YAML)).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("stand before the outermost table that a header opens", async () => {
    expect(await convert("a = 1\n\n[b.c]\nd = 2\n\n[[e]]\nf = 3\n", "toml yaml")).toBe(
      "a: 1\n\nb:\n  c:\n    d: 2\n\ne:\n  - f: 3\n",
    );
  });

  test("are not taken from a block scalar, JSON lines or a list that we wrapped", async () => {
    expect(await convert("a: |+\n  x\n\nb: 1\n", "yaml jsonc")).not.toContain("\n\n");
    const lines = '{"a":1}\n\n{"a":2}\n';
    for (const route of ["ndjson yaml", "json yaml", "ndjson toml yaml"])
      expect(await convert(lines, route)).toBe("- a: 1\n- a: 2\n");
  });

  test("stay between members when keys are sorted", async () => {
    expect(await convert('{"t": {"z": 1,\n\n"a": 2}}', "jsonc yaml", "--sort-keys")).toBe(
      "t:\n  a: 2\n\n  z: 1\n",
    );
  });
});

describe("comments", () => {
  test("stay under a key with no value, and after the comment that they continue", async () => {
    const [hosts, rate] = ["hosts:\n  # - shed\n", "rate: 2 # litres,\n        # measured\n"];
    const stored = await convert(`${rate}${hosts}db: 1\n`, "yaml fsonl");
    expect(await convert(stored, "fsonl yaml", "--sort-keys")).toBe(`db: 1\n${hosts}${rate}`);
  });

  test("never become part of a block scalar", async () => {
    expect(await convert('a = "x\\n" # one\n          # two\n', "toml yaml")).toBe(
      "a: | # one\n  x\n# two\n",
    );
  });

  test("close their TOML table, above the headers of its children", async () => {
    expect(await convert("a:\n  b: 1\n  c:\n    d: 2\n  # e: 3\n", "yaml toml")).toBe(
      "[a]\nb = 1\n# e: 3\n\n[a.c]\nd = 2\n",
    );
    const toml = "x = 0\n# y = 1\n\n[z]\nb = 1\n\n# c = 2\n\n[a]\nd = 3\n# e = 4\n";
    expect(
      await convert(
        await convert(toml, "toml jsonc", "--sort-keys"),
        "jsonc toml",
        "--toml-headers",
      ),
    ).toBe("x = 0\n# y = 1\n\n[a]\nd = 3\n# e = 4\n\n[z]\nb = 1\n\n# c = 2\n");
  });

  test("of a key that is left out are set off from the next", async () => {
    expect(await convert("# none\na:\nb: 1\n", "yaml toml")).toBe("# none\n\nb = 1\n");
  });

  test.for([
    "!/bin/sh",
    "cloud-config",
    "# template: jinja",
    ":schema a.json",
    " yaml-language-server: $schema=a",
    " @package a",
    " SPDX-License-Identifier: MIT",
    " About\n",
  ])("keep #%s first in each sorted document", async (line) => {
    const stored = await convert(`#${line}\nz: 1\na: 2\n---\n#${line}\nz: 1\na: 2\n`, "yaml fsonl");
    expect(await convert(stored, "fsonl yaml", "--sort-keys")).toBe(
      `#${line}\na: 2\nz: 1\n---\n#${line}\na: 2\nz: 1\n`,
    );
  });

  test("gain no value where there was none", async () => {
    expect(await convert("# a\n", "yaml jsonc")).toBe("// a\n");
    expect(await convert("// a\n", "jsonc toml")).toBe("# a\n");
    expect(await convert("---\n# a\n", "yaml fsonl yaml")).toBe("---\n# a\n");
  });
});

test("a notice names --toml-headers for a long run of dotted keys", async () => {
  const table = (count) =>
    Array.from({ length: count }, (_, index) => `  key${index}: value\n`).join("");
  const notes = async (count) =>
    (await fsonl(["convert", "-f", "yaml", "-t", "toml", "--strict"], `a:\n${table(count)}b: 1\n`))
      .stderr;
  expect(await notes(10)).toBe("");
  expect(await notes(11)).toMatch(/^note: .*--toml-headers/);
});

test.for(["a: :debug\n", ":a: 1\n", "a: &x :debug\n"])(
  "the symbol in %j is ambiguous",
  async (yaml) => {
    const { stderr } = await fsonl(["convert", "-f", "yaml", "-t", "json"], yaml);
    expect(lossCodes(stderr)).toEqual(["ambiguous-scalar"]);
    expect(stderr).toContain("Ruby");
    expect(
      (await fsonl(["convert", "-f", "yaml", "-t", "json", "--yaml-version", "1.2"], yaml)).stderr,
    ).toBe("");
  },
);

describe("YAML's quotes", () => {
  test.for(["1.8.7", "0.0.0.0", "8080:80", ".", "..", "e3x", "2031-10-06 notes"])(
    "are left off %s",
    (text) => {
      expect(stringify({ a: text }).text).toBe(`a: ${text}\n`);
    },
  );

  const parts = fc.constantFrom(
    ..."0189..._,:-+eExbo ",
    "59",
    "2031-10-06",
    "T",
    "10:00:00",
    "inf",
  );
  const texts = fc.sample(fc.string({ unit: parts, maxLength: 6 }), { seed: 16, numRuns: 20_000 });
  const READERS = {
    PyYAML: [
      "/usr/bin/python3",
      "-c",
      "import json, sys, yaml; print(json.dumps(yaml.safe_load(sys.stdin)))",
    ],
    Psych: ["ruby", "-ryaml", "-rjson", "-e", "puts YAML.load(STDIN.read).to_json"],
    "go-yaml": ["yq", "-o=json"],
  };

  test("are enough for our own reader", () => {
    expect(parse(stringify(texts).text, { strict: true }).value).toEqual(texts);
  });

  test.for(Object.keys(READERS))("are enough for %s", (name, { skip }) => {
    const [program, ...args] = READERS[name];
    const run = (input) => spawnSync(program, args, { input, encoding: "utf8" });
    if (run("[]").stdout?.trim() !== "[]") skip(`${name} is missing`);
    const { stdout, stderr } = run(stringify(texts).text);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(texts);
  });
});
