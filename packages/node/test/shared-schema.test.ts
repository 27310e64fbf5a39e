import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { migrate } from "../dist/index.js";

test("sharedSchema is named by the notice, stops on an abort, and takes a URL", async () => {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "a.jsonl"), '{"type":"pay","sum":5}\n');
  writeFileSync(join(folder, "b.jsonl"), '{"type":"pay"}\n');
  const { notices } = await migrate([folder], { dryRun: true });
  expect(notices).toEqual([expect.stringContaining("sharedSchema")]);

  const sharedSchema = pathToFileURL(join(folder, "schema.fsonl"));
  const stop = new AbortController();
  const onProgress = () => stop.abort(new Error("stopped"));
  await expect(
    migrate([folder], { sharedSchema, signal: stop.signal, onProgress }),
  ).rejects.toThrow("stopped");
  expect(readdirSync(folder)).toHaveLength(2);

  expect(await migrate([folder], { sharedSchema })).toMatchObject({
    totals: { migrated: 2, types: 1 },
    notices: [],
  });
  expect(readFileSync(sharedSchema, "utf8")).toBe("@schema pay(--sum?: number)\n");
});
