import { ByteWriter, Utf8 } from "@fsonl/core/internal";
import { Flow, type Task } from "../streams/flow.js";

/** Enough to tell UTF-16, and each compression but bzip2. */
export const SIGNATURE_SIZE = 4;

const BZIP2_SIGNATURE_SIZE = 10;

/** Where the last signature, that of tar, ends. */
export const HEAD_SIZE = 265;

/**
 * Gives `use` a flow's first bytes, and the whole flow with those in one chunk. The flow is closed
 * here, since an abort or an error may come before `use` has begun to read it.
 */
export function* withHead(
  flow: Flow<Uint8Array>,
  use: (head: Uint8Array, chunks: Flow<Uint8Array>) => Flow<Uint8Array>,
): Flow<Uint8Array> {
  const rest: Iterator<Uint8Array | Promise<void>> = flow[Symbol.iterator]();
  try {
    const head = yield* pullHead(rest);
    yield* use(head, rejoin(head, rest));
  } finally {
    rest.return?.();
  }
}

function* pullHead(chunks: Iterator<Uint8Array | Promise<void>>): Task<Uint8Array> {
  let head = (yield* Flow.pull(chunks)) ?? new Uint8Array(0);
  while (head.length < (Utf8.hasText(head, 0, "BZh") ? BZIP2_SIGNATURE_SIZE : SIGNATURE_SIZE)) {
    const joined = new ByteWriter();
    joined.append(head);
    const more = yield* Flow.pull(chunks);
    if (more) joined.append(more);
    head = joined.peek();
    if (!more) break;
  }
  return head;
}

function* rejoin(head: Uint8Array, rest: Iterator<Uint8Array | Promise<void>>): Flow<Uint8Array> {
  yield head;
  yield* { [Symbol.iterator]: () => rest };
}
