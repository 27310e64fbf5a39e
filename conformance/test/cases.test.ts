import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Schema } from "@fsonl/core";
import { Writer } from "@fsonl/core/node";
import { describe, test } from "vitest";
import { loadCases } from "../runner/cases.ts";
import { judge } from "../runner/judge.ts";
import { fsonl } from "../runner/run.ts";

const BINARY = fileURLToPath(new URL("../../apps/cli/dist/fsonl.js", import.meta.url));
const cases = loadCases();

async function runPipe({ commands, input }, run) {
  let result = { status: 0, stdout: input, stderr: "" };
  for (const args of commands) {
    const next = await run(args, result.stdout);
    result = { ...next, stderr: result.stderr + next.stderr };
    if (result.status !== 0) break;
  }
  return result;
}

function append({ append: { schema, entries }, input }) {
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  const path = join(folder, "log.fsonl");
  writeFileSync(path, input);
  let stderr = "";
  try {
    const writer = new Writer(path, { schema: Schema.fromString(schema) });
    writer.write(entries);
    writer.close();
  } catch (error) {
    stderr = `${error.kind}:${error.line}`;
  }
  const stdout = readFileSync(path, "utf8");
  rmSync(folder, { recursive: true });
  return { status: stderr ? 1 : 0, stdout, stderr };
}

describe("in this process", () => {
  test.for(cases)("$name", async (each) =>
    judge(each, each.append ? append(each) : await runPipe(each, fsonl)),
  );
});

describe("through the built command, the first case of each file", () => {
  const topicOf = (each) => each?.name.replace(/[^/]*$/, "");
  const firsts = cases.filter(
    (each, index) => !each.append && topicOf(each) !== topicOf(cases[index - 1]),
  );
  const env = { ...process.env, TZ: "Pacific/Chatham" };
  const spawn = (args, input) =>
    spawnSync(process.execPath, [BINARY, ...args], { input, env, encoding: "utf8" });
  test.for(firsts)("$name", async (each) => judge(each, await runPipe(each, spawn)));
});
