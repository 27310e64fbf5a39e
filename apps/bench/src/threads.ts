import { rmSync } from "node:fs";
import { writeLines } from "./inputs.js";
import { formatRatio, race, run } from "./measure.js";
import { type Rows, type Setup, tools } from "./setup.js";

/** At the default size: below where threads start on two cores, just above it, and 1 GB. */
const SHARES = [1, 2.5, 10];

/** The default number of threads against one. */
export function raceThreads(setup: Setup): Rows {
  const { path, to, fsonl } = tools(setup);
  const cells: Record<string, string> = {};
  for (const size of SHARES.map((share) => share * setup.size)) {
    writeLines(path("in.jsonl"), setup.lines, size);
    const { alone, shared } = race(
      {
        alone: fsonl("alone.fsonl", "convert", path("in.jsonl"), "--jobs", "1"),
        shared: fsonl("shared.fsonl", "convert", path("in.jsonl")),
      },
      setup.rounds,
    );
    run(to("peer.out", "cmp", path("alone.fsonl"), path("shared.fsonl")));
    cells[`${size / 1e6} MB`] = formatRatio(alone, shared);
  }
  for (const name of ["in.jsonl", "alone.fsonl", "shared.fsonl"]) rmSync(path(name));
  return { "JSONL → FSONL, times as fast as `--jobs 1`": cells };
}
