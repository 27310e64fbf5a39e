// One implementation serves strings synchronously and streams asynchronously: everything is a
// plain generator, and one that has to wait yields a promise, which each consumer passes outwards
// to the driver, `Task.run` or `toAsync`. Such a promise is a pause. Work on a string never has one.

/** Work that may pause before it has its result. Call it with `yield*`. */
export type Task<T> = Generator<Promise<void>, T, void>;

export const Task = {
  *wait<T>(promise: Promise<T>): Task<T> {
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
  },

  /** Runs a task. An abort ends it at a pause, where its `finally` blocks clean up. */
  async run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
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
  },

  runSync<T>(task: Task<T>): T {
    const step = task.next();
    if (!step.done) throw new TypeError("this input can only be converted asynchronously");
    return step.value;
  },
};

/** A stream that may pause between its items. */
export type Flow<T> = Iterable<T | Promise<void>>;

export const Flow = {
  isPause(item: unknown): item is Promise<void> {
    return item instanceof Promise;
  },

  /** Hands each item to `take`, until the flow ends or `take` returns true. */
  *consume<T>(flow: Flow<T>, take: (item: T) => unknown = () => {}): Task<void> {
    for (const item of flow) {
      if (Flow.isPause(item)) yield item;
      else if (take(item) === true) return;
    }
  },

  *map<T, U>(flow: Flow<T>, change: (item: T) => U): Flow<U> {
    for (const item of flow) yield Flow.isPause(item) ? item : change(item);
  },

  *flatMap<T, U>(flow: Flow<T>, expand: (item: T) => Flow<U>): Flow<U> {
    for (const item of flow) {
      if (Flow.isPause(item)) yield item;
      else yield* expand(item);
    }
  },

  /** The next item of a flow, or nothing at its end. */
  *pull<T>(iterator: Iterator<T | Promise<void>>): Task<T | undefined> {
    for (let step = iterator.next(); !step.done; step = iterator.next()) {
      if (!Flow.isPause(step.value)) return step.value;
      yield step.value;
    }
    return undefined;
  },

  *fromAsync<T>(source: AsyncIterable<T>): Flow<T> {
    const iterator = source[Symbol.asyncIterator]();
    try {
      const next = () => Task.wait(iterator.next());
      for (let step = yield* next(); !step.done; step = yield* next()) {
        yield step.value;
      }
    } finally {
      // The consumer has stopped, so there is no caller to report a failed close to.
      iterator.return?.().catch(() => {});
    }
  },
};

export async function* toAsync<T>(flow: Flow<T>): AsyncGenerator<T, void> {
  for (const item of flow) {
    if (Flow.isPause(item)) await item;
    else yield item;
  }
}
