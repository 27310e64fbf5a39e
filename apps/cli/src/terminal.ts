import type { Feed } from "@fsonl/engine/internal";
import type { Host } from "@fsonl/node/internal";

/** The process's streams, behind an interface so that tests can run commands in-process. */
export interface Terminal extends Host {
  stdin(): Feed;
  stdout(bytes: Uint8Array): boolean;
  stderr(text: string): void;
  /** Whether standard error is a terminal that takes control codes. */
  isInteractive(): boolean;

  /** The flags of the command that is running, which are all that its hints may name. */
  flags?: ReadonlySet<string>;
}
