import type { Allowance } from "./sources/includes.js";

/** The options of `convert`, with formats given by name. A format's own options are taken too. */
export interface FileOptions extends Allowance {
  /** The format of the input, such as `"ndjson"`. */
  readonly from?: string;
  /** The format of the output. */
  readonly to?: string;
  /** The number of threads. By default it goes by the cores and the size of the work. */
  readonly jobs?: number;
  /** Stops the work, which then cleans up and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly [option: string]: unknown;
}
