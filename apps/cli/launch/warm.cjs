// Part of the build: runs everyday commands, and saves the code that V8 has compiled for them.
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { load, loaded } = require("../dist/load.js");

const RECORDS = `{"type":"a","n":1,"s":"x\\n","o":{"k":[1.5,null]}}\n{"type":"a","n":2,"s":"é","t":true}\n{"e":"b"}\n`;

/** The first is all for the fast path, and the second needs the library. */
const YAML_TEXTS = [
  "# c\na:\n  - {k: [1.2.3, 'x']}\n  - |\n    t\nb: no\n",
  '# c\na: &a\n  - k: [1, "x"]\n  - |\n    t\nb: *a\n',
];

const saved = new Set();

function save() {
  for (const [file, { script }] of loaded) {
    if (!saved.has(file)) writeFileSync(`${file}.cache`, script.createCachedData());
    saved.add(file);
  }
}

async function warm(folder) {
  const { runHere } = load("main.js");
  const path = (extension) => join(folder, `a.${extension}`);
  writeFileSync(path("jsonl"), RECORDS);
  await runHere(["convert", path("jsonl"), "-o", path("fsonl")]);
  await runHere(["convert", path("jsonl")]);
  await runHere(["convert", path("fsonl")]);
  // Every run pays for reading the cache of these chunks, so theirs has only the commonest work.
  save();
  await runHere(["migrate", folder, "--out-dir", join(folder, "out"), "--quiet"]);
  for (const extension of ["json", "yaml", "toml"]) {
    await runHere(["convert", path("fsonl"), "-o", path(extension), "--null-as", "", "--quiet"]);
    await runHere(["convert", path(extension), "--to", "json", "--quiet"]);
  }
  for (const text of YAML_TEXTS) {
    writeFileSync(path("yaml"), text);
    await runHere(["convert", path("yaml"), "--to", "json", "--quiet"]);
  }
  save();
}

const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
warm(folder).finally(() => rmSync(folder, { recursive: true }));
