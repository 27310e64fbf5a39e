import { type Platform, runStage } from "@fsonl/convert/internal";
import type { Pool } from "../threads/pool.js";
import { shareStage } from "../threads/share-stage.js";
import { gunzip } from "./gzip.js";
import { FileSpool } from "./spool.js";

/** The young generation counts towards the heap's limit, but holds nothing for long. */
const YOUNG_GENERATION = 64 * 2 ** 20;

let heapLimit: number | undefined;

function heapSize(): number {
  heapLimit ??=
    process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit - YOUNG_GENERATION;
  return heapLimit;
}

/** What Node adds to the libraries: spools on disk, zlib, and the threads of `pool`. */
export function nodePlatform(pool?: Pool): Platform {
  return {
    createSpool: () => new FileSpool(),
    gunzip,
    runStage: (stage, blocks) => (pool ? shareStage(pool, stage, blocks) : runStage(stage, blocks)),
    heapSize,
  };
}
