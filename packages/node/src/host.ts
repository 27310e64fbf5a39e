import type { Feed } from "@fsonl/engine/internal";

/** Who the work is done for. A program has only a signal; the command has the process's streams. */
export interface Host {
  readonly signal?: AbortSignal;
  /** With these, the path `-` is a standard stream. */
  stdin?(): Feed;
  /** False if the reader has left, as `head` does. The bytes are the caller's again after it. */
  stdout?(bytes: Uint8Array): boolean;
  /** Runs work that has to clean up before the process ends. Other work may be cut off anywhere. */
  interruptibly?<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** Turns the engine's optimising compiler off or on. Only the owner of a process may offer that. */
  setOptimiser?(isOn: boolean): void;
}

/** Runs work that leaves temporary files if it is not aborted in good order. */
export function guarded<T>(host: Host, work: (signal?: AbortSignal) => Promise<T>): Promise<T> {
  return host.interruptibly ? host.interruptibly(work) : work(host.signal);
}
