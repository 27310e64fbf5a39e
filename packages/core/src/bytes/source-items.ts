// Iterates a caller's stream or iterable. One that was already read looks just like an empty one,
// so each is remembered, and a second pass over it throws.
import { ArgumentError } from "../arguments.js";

/** The part of a web `ReadableStream` that is needed, since not every browser can iterate one. */
export interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

type Items<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

/** Each stream or iterator that was taken, and whether it was read to its end. */
const taken = new WeakMap<object, boolean>();

/** Marks a stream or an iterator as in use. Call the returned function when it ends. */
function take(source: object): (wasEmpty: boolean) => void {
  const spent = () =>
    new ArgumentError(
      "the source is spent, since a stream or a generator can be read only once; open it afresh for each reading",
    );
  if (taken.get(source) === false) throw spent();
  // An iterator that was read to its end may start over, which shows only when it gives an item.
  const wasRead = taken.has(source) || wasReadElsewhere(source);
  taken.set(source, false);
  return (wasEmpty) => {
    taken.set(source, true);
    if (wasRead && wasEmpty) throw spent();
  };
}

function wasReadElsewhere(source: object): boolean {
  if (!("getReader" in source)) return "readableEnded" in source && source.readableEnded === true;
  // Asked for at run time, so that a bundle for a browser imports nothing of Node's.
  const streams = globalThis.process?.getBuiltinModule?.("node:stream");
  return streams?.Readable.isDisturbed(source as never) === true;
}

/** The items of an iterable, which must not have been read before. */
export function* syncItemsOf<T>(source: Iterable<T>): Generator<T, void> {
  const iterator = source[Symbol.iterator]();
  const end = take(iterator);
  let isEmpty = true;
  for (const item of { [Symbol.iterator]: () => iterator }) {
    isEmpty = false;
    yield item;
  }
  end(isEmpty);
}

/** The items of any source, which must not have been read before. An abort closes it, even in the middle of a read. */
export async function* itemsOf<T>(source: Items<T>, signal?: AbortSignal): AsyncGenerator<T, void> {
  signal?.throwIfAborted();
  const isStream = "getReader" in source || "pipe" in source;
  const own = isStream ? undefined : iteratorOf(source);
  const end = take(own ?? source);
  const iterator = own ?? iteratorOf(source);
  let interrupt: ((reason: unknown) => void) | undefined;
  let closing: Promise<unknown> | undefined;
  const close = () => {
    // The consumer has stopped, so there is no caller to report a failed close to.
    closing ??= (async () => iterator.return?.())().catch(() => {});
    return closing;
  };
  const onAbort = () => {
    // The iterator of a Node stream would first wait for its read, which may never finish.
    if (interrupt) destroy(source);
    interrupt?.(signal?.reason);
    void close();
  };
  signal?.addEventListener("abort", onAbort);
  try {
    for (let isEmpty = true; ; isEmpty = false) {
      signal?.throwIfAborted();
      const step = await new Promise<IteratorResult<T>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(iterator.next()).then(resolve, reject);
      });
      interrupt = undefined;
      if (step.done) return end(isEmpty);
      yield step.value;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    const isOpen = taken.get(own ?? source) === false || "getReader" in source;
    if (isOpen && !signal?.aborted) await close();
  }
}

function iteratorOf<T>(source: Items<T>): Iterator<T> | AsyncIterator<T> {
  if (!("getReader" in source)) {
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
    return source[Symbol.iterator]();
  }
  const reader = source.getReader();
  return {
    async next() {
      let step = await reader.read();
      while (!step.done && step.value === undefined) step = await reader.read();
      return step as IteratorResult<T>;
    },
    async return() {
      await reader.cancel().finally(() => reader.releaseLock());
      return { done: true, value: undefined };
    },
  };
}

/** Closes a stream that was handed over and never read. */
export function closeUnread(source: unknown): void {
  if (typeof source !== "object" || source === null || taken.has(source)) return;
  if (!("getReader" in source || "pipe" in source)) return;
  taken.set(source, false);
  destroy(source);
  (source as Partial<ReadableStream>).cancel?.().catch(() => {});
}

function destroy(source: object): void {
  const stream = source as { destroy?(): void; on?(event: string, listener: () => void): void };
  if (!("pipe" in source)) return;
  // A file that is still being opened may yet fail, and an error with no listener ends the process.
  stream.on?.("error", () => {});
  stream.destroy?.();
}
