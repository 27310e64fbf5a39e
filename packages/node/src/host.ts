import type { Feed } from "@fsonl/engine/internal";

/** What the calling process offers. A library call has only a signal; the command adds its streams. */
export interface Host {
  readonly signal?: AbortSignal;
  /** With these, the path `-` is a standard stream. */
  stdin?(): Feed;
  /** False if the reader has left, as `head` does. The caller may reuse the bytes afterwards. */
  stdout?(bytes: Uint8Array): boolean;
  /** Runs work that has to clean up before the process ends. Other work may be cut off anywhere. */
  interruptibly?<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** Turns the engine's optimising compiler off or on. Only the owner of a process may offer that. */
  setOptimiser?(isOn: boolean): void;
}

/** Runs work that leaves temporary files if it is not aborted in good order. */
export function withCleanup<T>(host: Host, work: (signal?: AbortSignal) => Promise<T>): Promise<T> {
  return host.interruptibly ? host.interruptibly(work) : work(host.signal);
}
