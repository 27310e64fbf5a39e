// A tree of logs has thousands of small files that are much alike. Setting up the stages for each takes
// far longer than converting it. So this gives its lines straight to the kernel, or gives up.
import { FsonlError } from "@fsonl/core";
import { Byte, Utf8 } from "@fsonl/core/internal";
import { type Codec, Context, Data, Task } from "@fsonl/engine/internal";
import { BoundedCache } from "./cache.js";
import { EarlierRecords } from "./infer/earlier-records.js";
import { chooseTag, gatherStats, planInferred } from "./infer/infer-list.js";
import { isSureTag } from "./infer/tag.js";
import { Mapping } from "./mapping.js";
import type { MappedType, TypeSet } from "./notes/mapped-type.js";
import { formatType } from "./notes/notes.js";
import { describeEntries } from "./read/record-tables.js";
import { KernelDispatcher } from "./wasm/dispatcher.js";
import type { KernelTables } from "./wasm/tables.js";
import { Encoder } from "./write/encoder.js";
import { describeRecords } from "./write/entry-tables.js";

/** Giving up wastes work, so a try needs credit. These are what a list adds to it, and the most that is kept. */
const CREDIT = { failed: -1, succeeded: 1 / 2, notTried: 1 / 32, most: 64 };

const BY_TAG = new BoundedCache<EarlierRecords>();
const TYPES = new BoundedCache<MappedType>();
const TABLES = new BoundedCache<{ writing?: KernelTables; reading?: KernelTables }>();

let credit = CREDIT.most;
let latest: EarlierRecords | undefined;

export const writeSmallList: Codec["writeSmallList"] = (lines) => {
  // The scanner and the kernel stop only at a line feed.
  if (lines.at(-1) !== Byte.LineFeed) return undefined;
  const isTried = credit > 0;
  const types = isTried ? infer(lines) : undefined;
  const list = types && write(lines, types);
  const change = list ? CREDIT.succeeded : isTried ? CREDIT.failed : CREDIT.notTried;
  credit = Math.min(credit + change, CREDIT.most);
  return list;
};

function infer(lines: Uint8Array): TypeSet | undefined {
  let stats = latest?.count(lines);
  if (latest && stats && isSureTag(latest.tag, stats)) return planInferred(stats, latest.tag, {});
  const [data, context] = [Data.hold("list", lines, "source"), new Context({})];
  try {
    const tag = Task.runSync(chooseTag(data, context));
    if (tag !== latest?.tag) {
      latest = BY_TAG.get(`${tag}`, () => new EarlierRecords(tag));
      stats = latest.count(lines);
    }
    if (stats) return planInferred(stats, tag, {});
    latest.add(Task.runSync(gatherStats(data, tag, context)));
  } catch (error) {
    // The stages will report it.
    if (!(error instanceof FsonlError)) throw error;
  }
  return undefined;
}

/** Reading goes by the text of the directives, as it will for the user. */
function readType(directive: string): MappedType {
  return TYPES.get(directive, () => Mapping.read(directive).types[0]);
}

function write(lines: Uint8Array, { tag, types }: TypeSet) {
  const { compileToKeep, runAllLines } = KernelDispatcher;
  const directives = types.map((type) => `${formatType(type, "list")}\n`);
  const schema = directives.join("");
  const { writing, reading } = TABLES.get(tag + directives.sort().join(""), () => ({
    writing: compileToKeep((tables) => describeRecords(tables, new Encoder({ tag, types }, false))),
    reading: compileToKeep((tables) => describeEntries(tables, directives.map(readType))),
  }));
  const entries = runAllLines(writing, lines);
  if (!entries) return undefined;
  const top = Utf8.encode(schema);
  const bytes = new Uint8Array(top.length + entries.bytes.length);
  bytes.set(top);
  bytes.set(entries.bytes, top.length);
  const readBack = (stored: Uint8Array) =>
    Utf8.tryDecode(stored.subarray(0, top.length)) === schema
      ? runAllLines(reading, stored.subarray(top.length))?.bytes
      : undefined;
  const names = types.map(({ declaration }) => declaration.name);
  return { bytes, records: entries.count, types: names, schema, readBack };
}
