import type { Flow } from "@fsonl/engine/internal";

/** Files are read synchronously, so this often the event loop gets a turn, for signals and timers. */
const TURN_MILLISECONDS = 40;

let lastTurn = Date.now();

/** Lets the event loop go round. One immediate alone may come before the loop looks for signals. */
export function takeTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** A turn, if the last was long enough ago. */
export function dueTurn(): Promise<void> | undefined {
  if (Date.now() - lastTurn <= TURN_MILLISECONDS) return undefined;
  return takeTurn().then(() => {
    lastTurn = Date.now();
  });
}

/** Is told of bytes that have been read, and of where in the file they end. */
export type OnRead = (count: number, position: number) => void;

export function* takingTurns(chunks: Iterable<Uint8Array>, onRead?: OnRead): Flow<Uint8Array> {
  let position = 0;
  for (const chunk of chunks) {
    position += chunk.length;
    onRead?.(chunk.length, position);
    const turn = dueTurn();
    if (turn) yield turn;
    yield chunk;
  }
}

let gathering: Promise<void> | undefined;

/**
 * Resolves for all who have asked in this turn at once. Handing their calls to Node's threads together
 * wakes those once, and a wake for each measured as long as reading a small file.
 */
export function together(): Promise<void> {
  gathering ??= new Promise((resolve) => {
    setImmediate(() => {
      gathering = undefined;
      resolve();
    });
  });
  return gathering;
}
