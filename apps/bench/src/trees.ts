import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { writeLines } from "./inputs.js";
import { formatRatio, race, run } from "./measure.js";
import { check, type Rows, type Setup, tools } from "./setup.js";

const FILE_SIZE = 10_000;

/** At the default size, 5,000 files. */
const TREE_SHARE = 1 / 2;

/** Migrating many small files, and one that is compressed. */
export function raceTrees(setup: Setup): Rows {
  const { path, to, read, fsonl, before } = tools(setup);
  const count = Math.ceil((setup.size * TREE_SHARE) / FILE_SIZE);
  const lines = setup.lines[Symbol.iterator]();
  rmSync(path("tree"), { force: true, recursive: true });
  mkdirSync(path("tree"));
  for (let index = 0; index < count; index++) {
    let text = "";
    while (text.length < FILE_SIZE) text += `${lines.next().value}\n`;
    writeFileSync(path(`tree/${index}.jsonl`), text);
  }
  writeLines(path("in.jsonl"), setup.lines, setup.size);
  run(to("in.jsonl.gz", "gzip", "-c", path("in.jsonl")));
  const clearing = <T>(contender: T, name: string) =>
    contender && { ...contender, clears: path(name) };
  const timings = race(
    {
      copy: clearing(
        to("peer.out", "sh", "-c", 'cp -r "$0" "$1" && sync', path("tree"), path("copy")),
        "copy",
      ),
      treeBefore: clearing(
        before("peer.out", "migrate", path("tree"), "--out-dir", path("old")),
        "old",
      ),
      tree: clearing(fsonl("peer.out", "migrate", path("tree"), "--out-dir", path("new")), "new"),
      gzip: to("peer.out", "sh", "-c", 'gzip -dc "$0" | gzip', path("in.jsonl.gz")),
      packed: clearing(fsonl("peer.out", "migrate", path("in.jsonl.gz")), "in.fsonl.gz"),
    },
    setup.rounds,
  );
  run(fsonl("last.fsonl", "convert", path(`tree/${count - 1}.jsonl`)));
  check(
    readFileSync(path(`new/${count - 1}.fsonl`)).equals(read("last.fsonl")),
    "a small file's migration",
  );
  run(fsonl("plain.fsonl", "convert", path("in.jsonl")));
  check(gunzipSync(read("in.fsonl.gz")).equals(read("plain.fsonl")), "the compressed migration");
  return {
    "`migrate`, times as fast": {
      "Small files, baseline": formatRatio(timings.treeBefore, timings.tree),
      "Small files, `cp -r` and `sync`": formatRatio(timings.copy, timings.tree),
      "Gzip, `gzip -dc` and `gzip`": formatRatio(timings.gzip, timings.packed),
    },
  };
}
