import type { Feed } from "@fsonl/convert/internal";

/** The process's streams, behind an interface so that tests can run commands in-process. */
export interface Terminal {
  stdin(): Feed;
  /** The bytes are the caller's again when this returns. */
  stdout(bytes: Uint8Array): void;
  stderr(text: string): void;
  /** Whether standard error is a terminal that takes control codes. */
  isInteractive(): boolean;
  hasColor(): boolean;
}
