// One implementation serves strings synchronously and streams asynchronously: everything is a
// plain generator, and one that has to wait yields a promise, which each consumer passes outwards
// to the driver. Work on a string never yields one.

/** A promise that the driver, `runAsync` or `toAsync`, awaits before it resumes the generator. */
export type Pause = Promise<void>;

/** Work that may pause before it has its result. Call it with `yield*`. */
export type Task<T> = Generator<Pause, T, void>;

/** A stream that may pause between its items. */
export type Flow<T> = Iterable<T | Pause>;

export function isPause(item: unknown): item is Pause {
  return item instanceof Promise;
}

export function* wait<T>(promise: Promise<T>): Task<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  yield promise.then(
    (value) => {
      outcome = { status: "fulfilled", value };
    },
    (reason) => {
      outcome = { status: "rejected", reason };
    },
  );
  if (outcome?.status !== "fulfilled") throw outcome?.reason;
  return outcome.value;
}

/** Hands each item to `take`, until the flow ends or `take` returns true. */
export function* consume<T>(flow: Flow<T>, take: (item: T) => unknown = () => {}): Task<void> {
  for (const item of flow) {
    if (isPause(item)) yield item;
    else if (take(item) === true) return;
  }
}

export function* map<T, U>(flow: Flow<T>, change: (item: T) => U): Flow<U> {
  for (const item of flow) yield isPause(item) ? item : change(item);
}

export function* flatMap<T, U>(flow: Flow<T>, expand: (item: T) => Flow<U>): Flow<U> {
  for (const item of flow) {
    if (isPause(item)) yield item;
    else yield* expand(item);
  }
}

/** The next item of a flow, or nothing at its end. */
export function* pull<T>(iterator: Iterator<T | Pause>): Task<T | undefined> {
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    if (!isPause(step.value)) return step.value;
    yield step.value;
  }
  return undefined;
}

export function* fromAsync<T>(source: AsyncIterable<T>): Flow<T> {
  const iterator = source[Symbol.asyncIterator]();
  try {
    for (let step = yield* wait(iterator.next()); !step.done; step = yield* wait(iterator.next())) {
      yield step.value;
    }
  } finally {
    // The consumer has stopped, so there is no caller to report a failed close to.
    iterator.return?.().catch(() => {});
  }
}

export async function* toAsync<T>(flow: Flow<T>): AsyncGenerator<T, void> {
  for (const item of flow) {
    if (isPause(item)) await item;
    else yield item;
  }
}

/** Runs a task. An abort ends it at a pause, where its `finally` blocks clean up. */
export async function runAsync<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  let wake = () => {};
  const onAbort = () => wake();
  signal?.addEventListener("abort", onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const step = task.next();
      if (step.done) return step.value;
      await new Promise<void>((resolve, reject) => {
        wake = resolve;
        step.value.then(resolve, reject);
        if (signal?.aborted) resolve();
      });
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    task.return(undefined as T);
  }
}

export function runSync<T>(task: Task<T>): T {
  const step = task.next();
  if (!step.done) throw new TypeError("this input can only be converted asynchronously");
  return step.value;
}
