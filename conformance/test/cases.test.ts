import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Schema } from "@fsonl/core";
import { Writer } from "@fsonl/core/node";
import { describe, onTestFinished, test, vi } from "vitest";
import { loadCases } from "../runner/cases.ts";
import { judge } from "../runner/judge.ts";
import { fsonl } from "../runner/run.ts";

const BINARY = fileURLToPath(new URL("../../apps/cli/dist/fsonl.js", import.meta.url));
const cases = loadCases();

/** Makes a folder with the case's files the current one, until the test ends. */
function enter({ files = {}, env = {} }) {
  const [before, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "fsonl-"))];
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
    vi.unstubAllEnvs();
  });
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

async function runPipe({ commands, input, ...setting }, run) {
  enter(setting);
  let result = { status: 0, stdout: input, stderr: "" };
  for (const args of commands) {
    const next = await run(args, result.stdout);
    result = { ...next, stderr: result.stderr + next.stderr };
    if (result.status !== 0) break;
  }
  return result;
}

function append({ append: { schema, entries }, input }) {
  const path = "log.fsonl";
  enter({ files: { [path]: input } });
  let stderr = "";
  try {
    const writer = new Writer(path, { schema: Schema.fromString(schema) });
    writer.write(entries);
    writer.close();
  } catch (error) {
    stderr = `${error.kind}:${error.line}`;
  }
  const stdout = readFileSync(path, "utf8");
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
  const spawn = (args, input) =>
    spawnSync(process.execPath, [BINARY, ...args], {
      input,
      env: { ...process.env, TZ: "Pacific/Chatham" },
      encoding: "utf8",
    });
  test.for(firsts)("$name", async (each) => judge(each, await runPipe(each, spawn)));
});
