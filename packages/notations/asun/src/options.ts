/** The options that only ASUN has. */
export interface AsunOptions {
  /** How to read `_`, `null` and leading zeros, and how to write null. */
  readonly asunVersion?: "1.4" | "1.6";
  /** Give fields a hint of their type. */
  readonly asunTyped?: boolean;
  /** Indent rows, and break those that pass column 100. */
  readonly asunPretty?: boolean;
}
