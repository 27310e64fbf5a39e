type Cleanup = () => void | Promise<void>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const cleanups = new Set<Cleanup>();
let isListening = false;

/** Runs `cleanup` if a signal ends the process, until the function that it returns is called. */
export function onInterrupt(cleanup: Cleanup): () => void {
  if (!isListening) {
    for (const signal of SIGNALS) process.once(signal, () => void interrupt(signal));
  }
  isListening = true;
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

async function interrupt(signal: NodeJS.Signals): Promise<void> {
  try {
    // Work goes on while a cleanup is awaited; the loop also visits those that it adds.
    for (const cleanup of cleanups) {
      const pending = cleanup();
      if (pending) await pending;
    }
  } finally {
    // The listener is gone, so this ends the process in the way that its parent expects.
    process.kill(process.pid, signal);
  }
}
