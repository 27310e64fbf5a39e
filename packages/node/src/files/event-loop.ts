import type { Flow } from "@fsonl/engine/internal";

/** Files are read synchronously, so reading pauses this often to let signals and timers run. */
const YIELD_MILLISECONDS = 40;

let lastYield = Date.now();

/** Lets the event loop go round. One immediate alone may come before the loop looks for signals. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** Yields to the event loop if it has not run for a while. */
export function yieldIfDue(): Promise<void> | undefined {
  if (Date.now() - lastYield <= YIELD_MILLISECONDS) return undefined;
  return yieldToEventLoop().then(() => {
    lastYield = Date.now();
  });
}

/** Is told of bytes that have been read, and of where in the file they end. */
export type OnRead = (count: number, position: number) => void;

export function* withYields(chunks: Iterable<Uint8Array>, onRead?: OnRead): Flow<Uint8Array> {
  let position = 0;
  for (const chunk of chunks) {
    position += chunk.length;
    onRead?.(chunk.length, position);
    const turn = yieldIfDue();
    if (turn) yield turn;
    yield chunk;
  }
}
