import { expect, test } from "vitest";
import { sandbox, times } from "./sandbox.ts";

const COUNT = 600_000;

function record(index) {
  const late = index > COUNT * 0.8 ? `,"late${index % 7}":{"k${index % 5}":[${index}]}` : "";
  const text = `"text":"some text to fill the line ${index}"`;
  if (index % 150_001 === 0) return `{${text},"type":"t0","n":NaN}\n`;
  return `{"type":"t${index % 3}","n":${index},${text}${late}}\n`;
}

/** Runs the line with one thread and with three, and expects the same of both. */
function alike(box, line) {
  const [alone, shared] = [1, 3].map((jobs) => box.watchThreads(`${line} --jobs ${jobs} | cksum`));
  expect(alone.work).toEqual([]);
  expect(shared.work, "the work of other threads").toContain("block");
  expect(shared).toMatchObject({
    status: alone.status,
    stdout: alone.stdout,
    stderr: alone.stderr,
  });
  return alone;
}

test("threads change neither the output, nor the losses, nor the place of an error", () => {
  const box = sandbox({ "in.jsonl": times(COUNT, record) });
  expect(alike(box, "fsonl convert in.jsonl").status).toBe(0);
  for (const line of [
    "fsonl migrate in.jsonl --jobs 3",
    "fsonl convert in.fsonl --jobs 3 --non-finite keep | cmp - in.jsonl",
  ]) {
    expect(box.watchThreads(line)).toMatchObject({
      status: 0,
      work: expect.arrayContaining(["block"]),
    });
  }
  box.sh(`sed -i '400000i @schema new(x: any)\\nnew(1) // a comment\\nloose(1)' in.fsonl`);
  expect(alike(box, "fsonl convert in.fsonl").stderr).toMatch(
    /4 times.*\n.*in.fsonl:400001.*\n.*in.fsonl:400002/,
  );
  box.sh("sed -i '500000s/}$//; 590000s/}$//' in.jsonl");
  expect(alike(box, "fsonl convert in.jsonl").stderr).toContain("in.jsonl:500000:");
  expect(alike(box, "fsonl convert in.jsonl --skip-invalid").stderr).toContain(
    "2 times, first at in.jsonl:500000",
  );
});

test("nor what the caps leave out", () => {
  const box = sandbox({
    "in.jsonl": times(
      COUNT,
      (index) =>
        `{"type":"t${(index >> 8) % 1500}","text":"some text to fill the line ${index}"}\n`,
    ),
  });
  expect(alike(box, "fsonl convert in.jsonl").status).toBe(0);
});

test("many files give the same outputs and the same report", () => {
  const box = sandbox(
    Object.fromEntries(
      Array.from({ length: 400 }, (_, index) => [
        `in/${index % 7}/${index}.jsonl`,
        index === 99 ? "{" : times(index, record),
      ]),
    ),
  );
  const [alone, shared] = [1, 3].map((jobs) =>
    box.watchThreads(
      `rm -rf out; fsonl migrate in --out-dir out --report - --jobs ${jobs}; cat out/*/* | cksum`,
    ),
  );
  expect(shared.work, "the work of other threads").toContain("migrated");
  expect(shared.stdout).toBe(alone.stdout);
  expect(alone.stdout).toContain('"migrated": 399');
});
