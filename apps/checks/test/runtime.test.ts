import { execSync } from "node:child_process";
import { expect, test } from "vitest";

const wanted = process.env.FSONL_NODE_VERSION;

// npx, pnpm and turbo each change PATH on the way here, and could bring another Node back.
test.runIf(wanted)("the tests and their child processes run on the Node that CI chose", () => {
  const child = execSync("node --version", { encoding: "utf8" }).trim();
  expect([process.version, child]).toEqual([wanted, wanted]);
});
