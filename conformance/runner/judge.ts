import { parse as parseToml } from "smol-toml";
import { expect } from "vitest";
import { parse as parseYaml } from "yaml";
import { lossCodes } from "./run.ts";

/** Reads JSON or YAML without our code, with whole numbers as `bigint` and objects as maps. */
function load(text, options) {
  return parseYaml(text, { intAsBigInt: true, mapAsMap: true, uniqueKeys: false, ...options });
}

function comparable(value, floatsDiffer) {
  if (value instanceof Date) return `date:${value.toISOString().replace("T00:00:00.000Z", "")}`;
  if (Array.isArray(value)) return value.map((item) => comparable(item, floatsDiffer));
  if (typeof value === "object" && value !== null) {
    const members = value instanceof Map ? [...value] : Object.entries(value);
    return new Map(members.map(([key, member]) => [key, comparable(member, floatsDiffer)]));
  }
  return !floatsDiffer && Number.isInteger(value) ? BigInt(value) : value;
}

export function jsonLines(text) {
  const lines = text.split("\n").filter(Boolean);
  for (const line of lines) JSON.parse(line);
  return lines.map((line) => comparable(load(line, { schema: "json" }), false));
}

/** Checks a result against every expectation that the case has. */
export function judge(expected, { status, stdout, stderr }) {
  const fails = "error" in expected || "fails" in expected;
  expect(status, stderr).toBe(expected.status ?? Number(fails));
  expect(stderr).not.toMatch(/^\s+at .*:\d+|internal_error/m);
  if (expected.error) expect(stderr.split("\n")[0]).toBe(expected.error);
  for (const text of expected.fails ?? []) expect(stderr).toContain(text);
  if (expected.losses) expect(lossCodes(stderr)).toEqual(expected.losses.toSorted());
  if (expected.output !== undefined) expect(stdout).toBe(expected.output);
  for (const text of expected.contains ?? []) expect(stdout).toContain(text);
  for (const pattern of expected.matches ?? []) expect(stdout).toMatch(new RegExp(pattern, "m"));
  if (expected.json !== undefined) expect(jsonLines(stdout)).toEqual(jsonLines(expected.json));
  const readers = {
    yaml: () => load(stdout, { version: "1.1" }),
    toml: () => parseToml(stdout, { integersAsBigInt: true }),
  };
  for (const [key, read] of Object.entries(readers)) {
    if (key in expected) {
      expect(comparable(read(), true)).toEqual(
        comparable(load(expected[key], { schema: "json" }), true),
      );
    }
  }
}
