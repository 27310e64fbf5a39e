import type { Flow, Pause } from "@fsonl/convert/internal";

/** Files are read synchronously, so this often the event loop gets a turn, for signals and timers. */
const TURN_MILLISECONDS = 40;

let lastTurn = Date.now();

/** Lets the event loop go round. One immediate alone may come before the loop looks for signals. */
export function takeTurn(): Pause {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

export function* takingTurns(
  chunks: Iterable<Uint8Array>,
  onRead?: (count: number) => void,
): Flow<Uint8Array> {
  for (const chunk of chunks) {
    onRead?.(chunk.length);
    if (Date.now() - lastTurn > TURN_MILLISECONDS) {
      yield takeTurn();
      lastTurn = Date.now();
    }
    yield chunk;
  }
}
