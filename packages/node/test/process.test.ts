import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BINARY, has, sandbox, times } from "../../../apps/cli/test/sandbox.ts";
import { runConversion } from "../dist/internal.js";

const LIBRARY = JSON.stringify(fileURLToPath(new URL("../dist/index.js", import.meta.url)));
const LOG = times(200_000, (n) => `{"type":"a","n":${n},"s":"${(n * 7919).toString(36)}"}\n`);
const NODE = `timeout 60 "${process.execPath}"`;

// A program that lives on holds Node's event loop, so the script would not end.
test.runIf(has("zstd", "closing a compressed source")).for([
  ["a.jsonl.zst", "out.fsonl"],
  ["a.yaml.zst", "out.json"],
  ["a.json.zst", "out.toml"],
  ["a.zst", "out.fsonl"],
])("an abort as zstd starts on %s leaves nothing running", ([input, output]) => {
  const box = sandbox({
    log: LOG,
    "abort.mjs": `
      import { convertFile } from ${LIBRARY};
      const processes = process.getBuiltinModule("node:child_process");
      const { spawn } = processes;
      const controller = new AbortController();
      processes.spawn = (...settings) => (controller.abort(), spawn(...settings));
      await convertFile("${input}", "${output}", { signal: controller.signal })
        .catch((error) => console.log(error.name));`,
  });
  expect(box.sh(`zstd <log >${input}; ${NODE} abort.mjs`)).toMatchObject({
    status: 0,
    stdout: "AbortError\n",
  });
  expect(box.list()).toEqual([input, "abort.mjs", "log"]);
});

const APPLICATION = `
  import { convertFile } from ${LIBRARY};
  convertFile("a.jsonl", "a.fsonl", { jobs: 2 });`;

test("the library's threads do a share of the work", () => {
  const box = sandbox({ "a.jsonl": LOG, "main.mjs": APPLICATION });
  expect(box.watchThreads(`${NODE} main.mjs`).work).toContain("block");
});

test.for(["esm", "cjs"])(
  "bundled as %s, it does not run the application's worker",
  async (format) => {
    const { build } = await import(createRequire(BINARY).resolve("rolldown"));
    const worker = 'process.getBuiltinModule("fs").writeFileSync("ran", "");';
    const box = sandbox({
      "a.jsonl": LOG,
      "main.js": `${APPLICATION} process.on("worker", () => console.log("a thread"));`,
      "package.json": JSON.stringify({ type: format === "esm" ? "module" : "commonjs" }),
      "worker.js": worker,
      "dist/worker.js": worker,
    });
    await build({
      input: box.path("main.js"),
      platform: "node",
      logLevel: "silent",
      output: { dir: box.path("dist"), format },
    });
    const line = `${NODE} dist/main.js && fsonl convert a.fsonl | cmp - a.jsonl`;
    expect(box.sh(line)).toMatchObject({ status: 0, stdout: "" });
    expect(box.list()).not.toContain("ran");
  },
);

test.for([[["a.jsonl"]], [["a.jsonl.gz"]], [["a.jsonl", "a.jsonl"]]])(
  "the progress of %j to FSONL rises to its end, and is not there early",
  async ([inputs]) => {
    const box = sandbox({ "a.jsonl": LOG });
    box.sh("gzip -k a.jsonl");
    const shares = [];
    const onProgress = (done, bytes) => shares.push(done / bytes);
    await runConversion(inputs.map(box.path), box.path("out.fsonl"), {}, {}, { onProgress });
    expect(shares).toEqual(shares.toSorted((left, right) => left - right));
    // The last block is read, and then the work is done.
    expect(shares.filter((share) => share > 0.9999).length).toBeLessThanOrEqual(2);
    expect(shares.at(-2)).toBeCloseTo(1);
    expect(shares.at(-1)).toBe(1);
  },
);
