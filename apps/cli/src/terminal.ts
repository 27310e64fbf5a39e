import type { Feed } from "@fsonl/convert/internal";

/** The process's streams, behind an interface so that tests can run commands in-process. */
export interface Terminal {
  stdin(): Feed;
  /** False if the reader has left, as `head` does. The bytes are the caller's again after it. */
  stdout(bytes: Uint8Array): boolean;
  stderr(text: string): void;
  /** Whether standard error is a terminal that takes control codes. */
  isInteractive(): boolean;
  hasColor(): boolean;
  /** The flags of the command that is running, which are all that its hints may name. */
  flags?: ReadonlySet<string>;
}
