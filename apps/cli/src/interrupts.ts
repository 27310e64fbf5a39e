import { yieldToEventLoop } from "@fsonl/node/internal";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs work that has to clean up before the process ends. A signal aborts it, and then ends the
 * process in the way that its parent expects. At all other times no handler is installed, so that a
 * signal ends the process at once, however busy it is.
 */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const onSignal = (name: NodeJS.Signals) => {
    received ??= name;
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    // A signal that has arrived but is not yet handled would go with its handler.
    await yieldToEventLoop();
    for (const name of SIGNALS) process.off(name, onSignal);
    if (received) process.kill(process.pid, received);
  }
}
