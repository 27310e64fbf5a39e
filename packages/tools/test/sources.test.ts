import { PassThrough, Readable } from "node:stream";
import { expect, test } from "vitest";
import { check } from "../src/index.js";

test("a spent stream is an error, and not a file without faults", async () => {
  const stream = Readable.from(["a(\n"]);
  expect(await check(stream)).toHaveLength(1);
  await expect(check(stream)).rejects.toThrow(/spent.*open it afresh/);
});

test("an abort ends a check that waits, and closes its source", async () => {
  const quiet = new PassThrough();
  const signal = AbortSignal.timeout(20);
  await expect(check(quiet, { signal })).rejects.toMatchObject({ name: "TimeoutError" });
  expect(quiet.destroyed).toBe(true);
});
