import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";

/**
 * The folder of one public suite. Without `FSONL_SUITES`, it adds a skipped test that says why, or
 * fails if `FSONL_SUITES_REQUIRED` is set. The samples beside the suites are never required.
 */
export function suiteFolder(name) {
  const { FSONL_SUITES, FSONL_SUITES_REQUIRED } = process.env;
  const folder = FSONL_SUITES && join(FSONL_SUITES, name);
  if (folder && existsSync(folder)) return folder;
  const advice = "set FSONL_SUITES to the folder that conformance/suites/fetch.sh makes";
  const isSample = name.startsWith("../");
  if (!isSample && (folder || FSONL_SUITES_REQUIRED))
    throw new Error(`the public ${name} suite is missing: ${advice}`);
  const reason = isSample
    ? `${name} is skipped: there is no such folder beside the suites`
    : `the public ${name} suite is skipped: ${advice}`;
  console.warn(reason);
  test.skip(reason, () => {});
  return undefined;
}

/** A short SHA-256 of some bytes. */
export function digestOf(bytes) {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 16);
}

/** The digest of a JSON value, with sorted keys and one kind of number, as the references have. */
export function digestOfJson(json) {
  const sorted = (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return digestOf(JSON.stringify(JSON.parse(json, sorted)));
}
