import { decode, type Platform, runStage } from "@fsonl/engine/internal";
import { FilterProcess } from "../files/filter-process.js";
import { FileSpool } from "../files/spool.js";
import type { Pool } from "../threads/pool.js";
import { shareStage } from "../threads/share-stage.js";
import { loadDecoder } from "./code-pages.js";

const MIB = 2 ** 20;
/** For the young objects that a collection moves over, and for the program itself. */
const HEAP_RESERVE = 16 * MIB;

let heapLimit: number | undefined;

/** Only the old generation holds anything for long, so only its size counts. */
function heapSize(): number {
  heapLimit ??= (sizeOption("old") ?? defaultOldGeneration()) - HEAP_RESERVE;
  return heapLimit;
}

/** V8 tells only the sum of the generations. The young one is three semi-spaces. */
function defaultOldGeneration(): number {
  const { heap_size_limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  const memory = Math.min(
    process.getBuiltinModule("node:os").totalmem(),
    process.constrainedMemory() || Number.POSITIVE_INFINITY,
  );
  // A semi-space grows with the memory, up to a size that went up fourfold after Node 22.
  const largest = (Number.parseInt(process.versions.node, 10) > 22 ? 64 : 16) * MIB;
  return heap_size_limit - 3 * (sizeOption("semi") ?? Math.min(largest, memory / 64));
}

/** The last `--max-old-space-size` or `--max-semi-space-size`, in bytes. */
function sizeOption(space: "old" | "semi"): number | undefined {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ").replaceAll("_", "-");
  const last = [...options.matchAll(new RegExp(`--max-${space}-space-size=(\\d+)`, "g"))].at(-1);
  return Number(last?.[1]) * MIB || undefined;
}

/** What Node adds to the libraries: spools on disk, code pages, programs that unpack, and the threads of `pool`. */
export function nodePlatform(pool?: Pool): Platform {
  return {
    createSpool: () => new FileSpool(),
    decode,
    loadDecoder,
    startProgram: (program) => new FilterProcess(program, true),
    runStage: pool ? (stage, blocks) => shareStage(pool, stage, blocks) : runStage,
    heapSize,
  };
}
