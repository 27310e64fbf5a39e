import type { Lifetime } from "@fsonl/core/internal";
import type { Loss, LossCode, WithNotices } from "@fsonl/engine";
import { Flow, type Report, Task } from "@fsonl/engine/internal";

/** What every result tells beside its data. For a stream, both lists grow until it has ended. */
export interface Reported<Code extends string = LossCode> {
  /** What was changed on the way. */
  losses: Loss<Code>[];
  /** Advice that is not about a change. It is not enumerable, so printing and comparing pass over it. */
  readonly notices?: string[];
}

/** Makes the data of a result, and adds what the report has to say. */
export function resultOf<T extends object>(
  report: Report,
  make: () => T,
): WithNotices<T & Reported> {
  try {
    const result = { ...make(), losses: report.losses };
    return Object.defineProperty(result, "notices", { value: report.notices.list }) as never;
  } catch (error) {
    throw report.rewordError(error);
  }
}

/** The items of a flow's batches, for one loop. Leaving it, or an abort, stops the flow even while it waits. */
export function streamOf<T>(
  batches: Flow<readonly T[]>,
  report: Report,
  lifetime: Lifetime,
): AsyncGenerator<T, void> {
  const { signal } = lifetime;
  async function* items(): AsyncGenerator<T, void> {
    const flow = batches[Symbol.iterator]();
    const next = () => Task.run(Flow.pull(flow), signal);
    try {
      for (let batch = await next(); batch; batch = await next()) {
        for (const item of batch) {
          yield item;
          signal.throwIfAborted();
        }
      }
    } catch (error) {
      if (!lifetime.isEarlyExit(error)) throw report.rewordError(error);
    } finally {
      lifetime.end();
      flow.return?.();
    }
  }
  return lifetime.guard(items());
}
