import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const command = fileURLToPath(new URL("../../apps/cli/dist/fsonl.js", import.meta.url));

// Semi-spaces of 64 MiB are the default of Node 24, and those of 16 MiB that of Node 20.
test.for([16, 64])("with semi-spaces of %i MiB, the limit is the old generation's", (size) => {
  const flags = ["--max-old-space-size=64", `--max-semi-space-size=${size}`];
  const { status, stderr } = spawnSync(
    process.execPath,
    [...flags, command, "convert", "-f", "yaml"],
    {
      input: `a: [${"{},".repeat(52_000)}]\n`,
      encoding: "utf8",
    },
  );
  expect(stderr).toMatch(
    /^error\[limit_error\].*48 MiB that the heap limit leaves\n *--> <stdin>:1.*max-old-space-size/s,
  );
  expect(status).toBe(1);
});
