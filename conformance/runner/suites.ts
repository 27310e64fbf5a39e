import { join } from "node:path";
import { test } from "vitest";

/** The folder of one public suite. Without `FSONL_SUITES`, it adds a skipped test that says why. */
export function suiteFolder(name) {
  if (process.env.FSONL_SUITES) return join(process.env.FSONL_SUITES, name);
  const reason = `the public ${name} suite is skipped: set FSONL_SUITES (see conformance/README.md)`;
  console.warn(reason);
  test.skip(reason, () => {});
  return undefined;
}
