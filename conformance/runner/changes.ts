import { Datetime, readRecords } from "@fsonl/convert";
import { findFormat } from "@fsonl/formats";
import { convertThrough } from "./run.ts";
import { withoutExponent } from "./values.ts";

/** A scalar is its JSON text, with `@` before a datetime, so that digits and order are compared too. */
export type Tree = string | Tree[] | Map<string, Tree>;

const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:[\]{}"]+/g;

/** Parses one JSON text. `value` is the same data as a library gives it, which shows the datetimes. */
export function parseTree(json: string, value?: unknown): Tree {
  const tokens = withoutExponent(json).match(TOKEN);
  let at = 0;
  function next(value): Tree {
    const token = tokens[at++];
    if (token !== "[" && token !== "{") return value instanceof Datetime ? `@${token}` : token;
    const children = new Map();
    while (tokens[at] !== "]" && tokens[at] !== "}") {
      const key = token === "[" ? children.size : JSON.parse(tokens[at++]);
      if (children.has(key)) throw new Error(`${json} repeats the key ${key}`);
      children.set(key, next(value?.[key]));
    }
    at++;
    return token === "[" ? [...children.values()] : children;
  }
  return next(value);
}

/** The records of a text. A document is one record. */
export async function readTrees(text: string, format: string): Promise<Tree[]> {
  const json = await convertThrough(text, [format, "ndjson"], ["--non-finite", "keep"]);
  const values = [];
  for await (const value of readRecords(text, { from: await findFormat(format).load() })) {
    values.push(value);
  }
  return json
    .split("\n")
    .slice(0, -1)
    .map((line, index) => parseTree(line, values[index]));
}

/** How often each loss is reported on standard error. */
export function lossCounts(stderr: string): Record<string, number> {
  const warnings = stderr.matchAll(/^warning\[([\w-]+)\](?:.*\(([\d,]+) times)?/gm);
  return Object.fromEntries(
    Array.from(warnings, ([, code, count = "1"]) => [code, Number(count.replaceAll(",", ""))]),
  );
}

/**
 * The losses that a conversion owes for turning `before` into `after`, to compare with `lossCounts`.
 * A difference that is not exactly what some loss describes is counted under a sentence with its place.
 */
export function countChanges(before: Tree, after: Tree): Record<string, number> {
  const counts = {};
  for (const change of changes(before, after, "")) counts[change] = (counts[change] ?? 0) + 1;
  return counts;
}

function* changes(before: Tree | undefined, after: Tree | undefined, path: string) {
  if (before === after) return;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    for (const [index, item] of before.entries()) {
      yield* changes(item, after[index], `${path}[${index}]`);
    }
  } else if (before instanceof Map && after instanceof Map) {
    const shared = (map, other) => JSON.stringify([...map.keys()].filter((key) => other.has(key)));
    if (shared(before, after) !== shared(after, before)) yield "keys-reordered";
    for (const key of new Set([...before.keys(), ...after.keys()])) {
      yield* changes(before.get(key), after.get(key), `${path}[${JSON.stringify(key)}]`);
    }
  } else if (before instanceof Map && typeof after === "string" && after.startsWith('"{')) {
    yield "object-as-string";
    yield* changes(before, parseTree(JSON.parse(after)), path);
  } else {
    yield lossOf(before, after, path) ??
      `no loss explains .${path}: ${show(before)} became ${show(after)}`;
  }
}

export function lossOf(before: Tree | undefined, after: Tree | undefined, path: string) {
  if (before === undefined) return after === "null" ? "missing-as-null" : undefined;
  if (typeof before !== "string") return undefined;
  if (before === "null") {
    // A whole document that is left out leaves an empty table.
    const isEmptied = path === "[0]" && after instanceof Map && after.size === 0;
    return after === undefined || isEmptied ? "null-omitted" : undefined;
  }
  if (before === `@${after}`) return "datetime-as-string";
  if (after !== `"${before}"`) return undefined;
  if (/^(NaN|-?Infinity)$/.test(before)) return "non-finite";
  return /^-?\d/.test(before) ? "number-as-string" : undefined;
}

export function show(tree: Tree | undefined): string {
  if (tree === undefined) return "nothing";
  if (typeof tree === "string") return tree;
  if (Array.isArray(tree)) return `[${tree.map(show)}]`;
  return `{${Array.from(tree, ([key, value]) => `${JSON.stringify(key)}:${show(value)}`)}}`;
}
