import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convert } from "@fsonl/convert";
import { format as yaml } from "@fsonl/yaml";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";
import { yamlTexts } from "./yaml-documents.ts";

const folder = mkdtempSync(join(tmpdir(), "fsonl-same-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const same = (format, flags, text) =>
  fsonl(["convert", "-f", format, "-t", format, ...flags.split(" ").filter(Boolean)], text);
const quiet = (stdout) => ({ status: 0, stdout, stderr: "" });
const NOTE = '# @fsonl {"v":1,"unwrap":"items","shape":"list"}\n';

describe("what is not asked to change keeps its text", () => {
  test.for([
    ["yaml", "---\r\n:b:   off  \r\n\r\n\r\n? a\r\n: !big 0644"],
    ["toml", "b.c=0x10 # n\n  [ t ]\nx = { y = 'z' }\n\n\n"],
    ["jsonc", '/* a */ {"b":1.50,\n\t"a":[ ],}'],
  ])("%s is copied", async ([format, text]) => {
    expect(await same(format, "--strict", text)).toEqual(quiet(text));
  });

  // biome-ignore format: a case for each line
  test.for([
    ["yaml", "--sort-keys", ":q:\n- [b, 2]\n:c: :five\n", ":c: :five\n:q:\n- [b, 2]\n"],
    ["yaml", "--sort-keys", "b: no\r\na: {d: 1, c: 2}", "a: {c: 2, d: 1}\r\nb: no\r\n"],
    ["yaml", "--sort-keys", "## template: jinja\n#cloud-config\n# b\nb: 1\na: 2\n", "## template: jinja\n#cloud-config\na: 2\n# b\nb: 1\n"],
    ["yaml", "--sort-keys", "- b: 1\n  # a\n  a: 2\n- d: |2\n     x\n  c:\n    # - y\n", "-\n  # a\n  a: 2\n  b: 1\n- c:\n    # - y\n  d: |2\n     x\n"],
    ["yaml", "--sort-keys", "c: 1\n\nb: 2\n\na: |+\n  x\n\n", "a: |+\n  x\n\nb: 2\n\nc: 1\n"],
    ["yaml", "--no-comments", "# h\n\na: | # c\n  # text\n\n# d\nb: [ # e\n  on] # f\n", "a: |\n  # text\nb: [\n  on]\n"],
    ["yaml", "--no-comments", "# c\na: |\n  x", "a: |\n  x"],
    ["yaml", "--sort-keys", "w:\n  i: w\n#  p: true\nz: 1\nx:\n  i: d\n", "w:\n  i: w\n#  p: true\nx:\n  i: d\nz: 1\n"],
    ["yaml", "--sort-keys", "w:\n  i: w\n# To debug\n#   p: 1\n#\n#   q: 2\n\n#  Heading\na: 1\n", "#  Heading\na: 1\n\nw:\n  i: w\n# To debug\n#   p: 1\n#\n#   q: 2\n"],
    ["yaml", "--sort-keys", "v:\n- d\np:\n- 80\n# - 443\nz: x\n", "p:\n- 80\n# - 443\nv:\n- d\nz: x\n"],
    ["yaml", "--sort-keys", "h:\n# - a\n# b:\n#   c: 1\na: 1\n", "# b:\n#   c: 1\na: 1\nh:\n# - a\n"],
    ["toml", "--sort-keys", "n = 1\nb = 2\n\n# d = true\n\n[z]\n\n# y = 1\n\n[a]\nk = 2\n", "b = 2\nn = 1\n\n# d = true\n\n[a]\nk = 2\n\n[z]\n\n# y = 1\n"],
    ["yaml", "--no-comments", "## template: jinja\n#cloud-config\n# c\n\na: 1 #! d\n", "## template: jinja\n#cloud-config\na: 1\n"],
    ["yaml", "--sort-keys", "z: 1\nb: |\n  x", "b: |-\n  x\nz: 1\n"],
    ["yaml", "--sort-keys", "z: |\r\n  x\r\nb: >+\r\n  x", "b: >-\r\n  x\r\nz: |\r\n  x\r\n"],
    ["yaml", "--sort-keys", "b: 1\na: 2\nz: |\n  x", "a: 2\nb: 1\nz: |\n  x"],
    ["yaml", "--select .a", "a:\n    # one\n    - 01\n    - 'x'\nb: 1\n", "# one\n- 01\n- 'x'\n"],
    ["yaml", "--select .[].v", "- v:\n    k: on\n- v: >\n    t\n", "- k: on\n- >\n  t\n"],
    ["yaml", "--where .k=2", "# h\n\n- k: 1\n# two\n- {k: 2, v: no}\n", "# h\n\n# two\n- {k: 2, v: no}\n"],
    ["yaml", "--tail 2", "a: 1\n---\nb: no\n--- # c\nc: ~\n", "---\nb: no\n--- # c\nc: ~\n"],
    ["yaml", "--yaml-documents", "- a: no\n  b: 1\n- c: ''\n", "a: no\nb: 1\n---\nc: ''\n"],
    ["toml", "--sort-keys", "#:schema s\nz.b = 0x1\na = {y=1, x=2}\n\n[[t]]\nk = 1\n[t.s]\n\n[b]\n# c\n", "#:schema s\na = {x=2, y=1}\nz.b = 0x1\n\n[b]\n# c\n\n[[t]]\nk = 1\n[t.s]\n"],
    ["toml", "--select .a", "[a.c]\nx = 1_0\n\n[a]\nd.e = 'f'\n[b]\n", "d.e = 'f'\n\n[c]\nx = 1_0\n"],
    ["toml", "--select .a", "a.b = 0o7\nc = 1\n", "b = 0o7\n"],
    ["toml", "--select .p --head 1", "[[p]]\nn = 'a'\n[p.q]\n[[p]]\n", `${NOTE}\n[[items]]\nn = 'a'\n[items.q]\n`],
    ["toml", "--select .p --tail 1", "p = [1, 0x2]\n", `${NOTE}items = [0x2]\n`],
    ["toml", "--no-comments", `${NOTE}# c\nitems = ['#'] # d\n`, `${NOTE}items = ['#']\n`],
    ["jsonc", "--sort-keys", '// h\n{\n\t"b": [1,2], // b\n\t/* a */\n\t"a": 1.0\n}\n', '// h\n{\n\t/* a */\n\t"a": 1.0,\n\t"b": [1,2] // b\n}\n'],
    ["jsonc", "--sort-keys", '{"b": 1, // b\n "a": 2}', '{"a": 2,\n "b": 1 // b\n}\n'],
    ["jsonc", "--select .a", '{\n\t"a": {\n\t\t"b": [1], /* c */\n\t}\n}', '{\n\t"b": [1], /* c */\n}\n'],
  ])("%s %s of %j", async ([format, flags, text, output]) => {
    expect(await same(format, `${flags} --strict`, text)).toEqual(quiet(output));
  });

  // biome-ignore format: a case for each line
  test.for([
    ["yaml", "a: no\n", "# h\n- &x 'b'\n- *x\n# f\n", "- a: no\n# h\n- &x 'b'\n- *x\n# f\n"],
    ["toml", "a = 0x1\n", "# t\n[t]\nb = 'c'\n", `${NOTE}\n[[items]]\na = 0x1\n\n[[items]]\n\n# t\n[items.t]\nb = 'c'\n`],
    ["jsonc", '{"a":1} // c\n', "[[1, 2]]\n", '[\n  {"a":1}, // c\n  [1, 2]\n]\n'],
  ])("joining %s", async ([format, first, second, output]) => {
    const files = [save(`first.${format}`, first), save(`second.${format}`, second)];
    expect(await fsonl(["convert", ...files, "-t", format])).toEqual(quiet(output));
  });

  test("in the library, unless `reformat` is set", async () => {
    const textWith = (options) =>
      new Response(
        convert("b: 'x'\na: [1]\n", { from: yaml, to: yaml, ...options }).toReadableStream(),
      ).text();
    expect(await textWith({ sortKeys: true })).toBe("a: [1]\nb: 'x'\n");
    expect(await textWith({ reformat: true })).toBe("b: x\na:\n  - 1\n");
  });

  test("in a migration, which verifies it and then skips it", async () => {
    const source = save("moved.yaml", "a: &a\n  z: no # c\nc:\n  y: 1\n  <<: *a\nb: !t 5\n");
    const args = [
      "migrate",
      source,
      "--from",
      "yaml",
      "--to",
      "yaml",
      "--sort-keys",
      "--strict",
      "--out-dir",
      join(folder, "out"),
    ];
    expect(await fsonl(args)).toMatchObject({ status: 0 });
    expect(readFileSync(join(folder, "out", "moved.yaml"), "utf8")).toBe(
      "a: &a\n  z: no # c\nb: !t 5\nc:\n  <<: *a\n  y: 1\n",
    );
    expect(await fsonl(args)).toMatchObject({ status: 0 });
  });
});

// biome-ignore format: a case for each line
test.for([
  ["--sort-keys", "z: &v\n  - no # c\na: *v\n", "a:\n  - no\nz: &v\n  - no # c\n"],
  ["--sort-keys", "z: &v\n  b: on\n  c: 1\na:\n  <<: *v\n  c: 2\n", "a:\n  b: on\n  c: 2\nz: &v\n  b: on\n  c: 1\n"],
  ["--sort-keys", "b: &v 1\nc: *v\na: &v 2\nd: [*v]\n", "a: &v 2\nb: &v 1\nc: *v\nd: [2]\n"],
  ["--select .b", "a: &v 010\nb:\n  c: &w 1\n  d: [*v, *w]\n", "c: &w 1\nd: [010, *w]\n"],
])("an alias without its anchor is expanded: %s of %j", async ([flags, text, output]) => {
  const result = await same("yaml", `${flags} --strict`, text);
  expect(result).toMatchObject({ status: 0, stdout: output });
  expect(result.stderr).toContain("note: <stdin>: an alias is expanded");
});

test.for([
  ["--indent 4", "a: [x]\n", "a:\n    - x\n"],
  ["--yaml-version 1.1", "a: off\n", "a: false\n"],
])("%s asks for a change", async ([flags, text, output]) => {
  expect(await same("yaml", flags, text)).toEqual(quiet(output));
});

test("text that cannot be moved is laid out anew, with a notice and the usual warnings", async () => {
  const explicit = await same("yaml", "--sort-keys", "b: 010\n? a\n: 1\n");
  expect(explicit.stdout).toBe("a: 1\nb: 10\n");
  expect(explicit.stderr).toContain("as with --reformat, since the syntax on line 2");
  expect(lossCodes(explicit.stderr)).toEqual(["ambiguous-scalar"]);
  const comma = await same("yaml", "--sort-keys", "z: &v x, y\na: [*v]\n");
  expect(comma.stdout).toBe("a:\n  - x, y\nz: x, y\n");
  expect(comma.stderr).toContain("would mean something else");
});

test("a large list is copied, and is laid out anew to be sorted", async () => {
  const text = `- b: '${"x".repeat(200)}'\n  a: 1\n`.repeat(11_000);
  expect((await same("yaml", "", text)).stdout === text).toBe(true);
  const sorted = await same("yaml", "--sort-keys", text);
  expect(sorted.stdout).toMatch(/^- a: 1\n {2}b: x/);
  expect(sorted.stderr).toContain("too large to rearrange");
});

test.for(["", "--sort-keys"])("bad input has its usual error with %j", async (flags) => {
  const result = await same("yaml", flags, "a: 1\na: 2\n");
  expect(result).toEqual(await same("yaml", "--reformat", "a: 1\na: 2\n"));
  expect(result.stderr).toMatch(/syntax_error.*is repeated[\s\S]*:2:1[\s\S]*remove or rename/);
});

test.for([
  ["yaml", "w:\n  i: w\n#  p: true\nz: 1\nx:\n  i: d\n", /i: w\n +# {2}p: true\nx:/],
  ["yaml", "v:\n- d\np:\n- 80\n# - 443\n# - 444\nz: x\n", /- 80\n +# - 443\n +# - 444\nv:/],
  ["toml", "n = 1\n\n# d = true\n\n[z]\nk = 1\n\n[a]\nk = 2\n", /^[^[]*# d = true/],
])(
  "our own layout of %s keeps a commented-out setting in place: %j",
  async ([format, text, kept]) => {
    expect(
      (
        await same(
          format,
          `--sort-keys ${format === "toml" ? "--toml-headers" : "--reformat"}`,
          text,
        )
      ).stdout,
    ).toMatch(kept);
  },
);

test("joined YAML documents become a list with a notice, or keep their text", async () => {
  const text = "# h\na: 'x'\n---\nb:   no\n";
  const args = ["convert", save("k.yaml", text), save("l.yaml", text), "-t", "yaml"];
  expect((await fsonl(args)).stderr).toMatch(/^note: .*--yaml-documents/);
  expect(await fsonl([...args, "--yaml-documents"])).toEqual(quiet(`${text}---\n${text}`));
});

test.for([
  ["toml", "a = 0x1\n"],
  ["yaml", "a: no\n"],
  ["jsonc", "{\n// c\n}\n"],
])("a named %s file is migrated to its own format", async ([format, text]) => {
  const out = join(folder, "own");
  const result = await fsonl([
    "migrate",
    save(`q.${format}`, text),
    "-t",
    format,
    "--out-dir",
    out,
  ]);
  expect(result).toMatchObject({ status: 0 });
  expect(readFileSync(join(out, `q.${format}`), "utf8")).toBe(text);
});

test("a migration verifies a block that ended its file, and then skips it", async () => {
  const [source, out] = [save("end.yaml", "z: 1\nb: |\n  x"), join(folder, "end")];
  const args = ["migrate", source, "-t", "yaml", "--sort-keys", "--out-dir", out];
  expect((await fsonl(args)).stderr).toContain("verified 1 file");
  expect(readFileSync(join(out, "end.yaml"), "utf8")).toBe("b: |-\n  x\nz: 1\n");
  expect(await fsonl(args)).toMatchObject({ status: 0 });
});

test("comments that JSON drops have a way out", async () => {
  const args = ["convert", save("tsconfig.json", '{"a": 1 // c\n}'), "-t"];
  expect((await fsonl([...args, "json"])).stderr).toMatch(/comments-dropped.*--to jsonc/);
  expect((await fsonl([...args, "ndjson"])).stderr).not.toContain("jsonc");
  expect((await fsonl([...args, "jsonc"])).stdout).toContain("// c");
});

const FLAGS = ["--sort-keys", "--no-comments", "--select .[]? --sort-keys", "--tail 1"];
const dataOf = (text, format) => convertThrough(text, [format, "ndjson"], ["--sort-keys"]);

test("generated documents keep their text, and mean what --reformat gives", async () => {
  const key = fc.constantFrom("b", "a", "c d", "10", "é", "#", "x.y");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 2.5, true, "no", "a # b", "one\ntwo\n", "// c", "[", "- x: y"),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(key, tie("value"), { maxKeys: 4 }),
    ),
  }));
  const property = fc.asyncProperty(
    fc.dictionary(key, value, { minKeys: 2 }),
    fc.constantFrom("yaml", "toml", "jsonc"),
    fc.constantFrom(...FLAGS),
    async (data, format, flags) => {
      let count = 0;
      const commented = JSON.stringify(data, null, 2).replace(/,$/gm, () => `, // c${count++}`);
      const text = await convertThrough(
        commented,
        ["jsonc", format],
        ["--reformat", "--toml-headers"],
      );
      const [kept, anew] = [
        await same(format, flags, text),
        await same(format, `${flags} --reformat`, text),
      ];
      expect(await dataOf(kept.stdout, format)).toBe(await dataOf(anew.stdout, format));
      if (format !== "toml" || !flags.includes("select")) expect(kept.stderr).toBe("");
      const comments = (each) => [...(each.match(/ c\d+/g) ?? [])].sort();
      if (flags === "--no-comments") expect(comments(kept.stdout)).toEqual([]);
      if (flags !== "--sort-keys") return;
      expect(comments(kept.stdout)).toEqual(comments(text));
      // A TOML table's plain values stay ahead of its headers.
      if (format === "toml") return;
      expect(await convertThrough(kept.stdout, [format, "ndjson"])).toBe(
        await dataOf(text, format),
      );
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test("odd YAML never comes to mean something else", async () => {
  for (const [index, text] of yamlTexts(11, 200).entries()) {
    const flags = FLAGS[index % FLAGS.length];
    const [kept, anew] = [
      await same("yaml", flags, text),
      await same("yaml", `${flags} --reformat`, text),
    ];
    expect(kept.status, text).toBe(anew.status);
    if (kept.status !== 0) continue;
    // Our own layout spells the number 1e3 for YAML 1.1.
    const [ours, theirs] = [await dataOf(kept.stdout, "yaml"), await dataOf(anew.stdout, "yaml")];
    expect(ours.replaceAll("1e3", "1.0e+3"), text).toBe(theirs.replaceAll("1e3", "1.0e+3"));
  }
});
