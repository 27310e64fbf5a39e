import type { Codec } from "@fsonl/engine/internal";
import type { Host } from "../host.js";
import type { InputFile } from "../sources/source.js";

/** With less to scan than this, the engine does not start to optimise anyway. */
const LEAST_WORK = 24_000;

/** A byte of a format that is not read in steps counts as at least this many of JSON. */
const SLOW_FORMAT = 1.5;

/** More output than this shows that the input expands, as aliases can make it. */
const MOST_OUTPUT = 2 ** 20;

/**
 * Turns the engine's optimiser off for a small file of text, which is done before optimised code
 * could pay for its making. `work` is the bytes to be read. Gives what must be told of the output.
 */
export function disableOptimiserIfSmall(
  host: Host,
  { input }: InputFile,
  formats: readonly Codec[],
  work: number,
): ((count: number) => void) | undefined {
  const weight = formats.every(({ readsInSteps }) => readsInSteps) ? 1 : SLOW_FORMAT;
  if (work * weight < LEAST_WORK || !formats.every(({ hasLinearCost }) => hasLinearCost))
    return undefined;
  // A compressed file may hold any amount.
  if (!input.smallText()) return undefined;
  host.setOptimiser?.(false);
  let room = MOST_OUTPUT;
  return (count) => {
    if (room >= 0 && count > room) host.setOptimiser?.(true);
    room -= count;
  };
}
