import { expect, test } from "vitest";
import { has, sandbox } from "./sandbox.ts";

const [A, B] = ['{"a":1}\n', '{"a":2}\n'];
const withFiles = () => sandbox({ "a.jsonl": A, "b.jsonl": B });
const [xz, bzip2, zstd] = ["xz", "bzip2", "zstd"].map((name) => has(name, "its own settings"));

test.runIf(xz).for(["XZ_OPT", "XZ_DEFAULTS"])("%s sets only how hard xz works", (name) => {
  const box = withFiles();
  box.sh("(xz <a.jsonl; xz <b.jsonl) >c.jsonl.xz");
  for (const flag of ["--single-stream", "--test", "--memlimit=1"])
    expect(box.sh(`${name}=${flag} fsonl convert c.jsonl.xz -t ndjson`).stdout).toBe(A + B);
  const written = `${name}='--format=lzma -1e -T1 --check=none' fsonl convert a.jsonl -o d.jsonl.xz`;
  expect(box.sh(`${written} && xz -1e -T1 <a.jsonl | cmp - d.jsonl.xz`).status).toBe(0);
});

test.runIf(bzip2).for(["BZIP2", "BZIP"])("%s hides no trailing data, and names no file", (name) => {
  const box = withFiles();
  box.sh("(bzip2 <a.jsonl; cat b.jsonl) >c.jsonl.bz2");
  const { status, stderr } = box.sh(`${name}=-q fsonl migrate c.jsonl.bz2`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/encoding_error.*trailing garbage.*c\.jsonl\.bz2.*`bzip2 -dc`/s);
  const written = `${name}='-1 b.jsonl' fsonl convert a.jsonl -o d.jsonl.bz2`;
  expect(box.sh(`${written} && bzip2 -1 <a.jsonl | cmp - d.jsonl.bz2`).status).toBe(0);
});

test.runIf(zstd)("zstd's longest window is read", () => {
  const box = withFiles();
  // From a pipe, zstd cannot shrink the window to fit the input.
  box.sh("cat a.jsonl | zstd --long=31 >c.jsonl.zst");
  expect(box.sh("zstd -dc c.jsonl.zst").status).toBe(1);
  expect(box.sh("fsonl convert c.jsonl.zst -t ndjson").stdout).toBe(A);
});

test.runIf(zstd).for(["50", "51", "5b", "5f"])(
  "a first frame of the kind %s is skipped",
  (kind) => {
    const frames = `printf '\\x${kind}\\x2a\\x4d\\x18\\x02\\0\\0\\0hi'; zstd <a.jsonl`;
    expect(withFiles().sh(`(${frames}) | fsonl convert -f ndjson -t ndjson`).stdout).toBe(A);
  },
);
