import type { processHost } from "@fsonl/node/internal";

/** The process's streams, behind an interface so that tests can run commands in-process. */
export interface Terminal extends Omit<typeof processHost, "interruptibly" | "setOptimiser"> {
  /** The flags of the command that is running, which are all that its hints may name. */
  flags?: ReadonlySet<string>;
}
