// What the main thread and its workers say to each other. The threads themselves are the platform's.
import type { StageSpec } from "@fsonl/engine/internal";
import { WorkerStage } from "../worker-stage.js";
import { runIntoBuffers, type SharedBuffers } from "./shared-buffers.js";

/** What the main thread asks. `run` tells apart stages that are under way at the same time. */
type Request =
  | {
      readonly kind: "block";
      readonly run: number;
      /** Left out when the thread has it already. */
      readonly spec: StageSpec | undefined;
      readonly buffers: SharedBuffers;
      readonly length: number;
      readonly offset: number;
    }
  | { readonly kind: "finish"; readonly run: number };

/** A request that was sent. The reply is undefined if the thread died first. */
export interface Call {
  readonly isDone: boolean;
  readonly reply: unknown;
  readonly done: Promise<void>;
}

export interface Thread {
  readonly isReady: boolean;
  /** The number of calls that await a reply. */
  readonly load: number;
  call(request: Request): Call;
  poll(): void;
}

export interface Pool {
  readonly threads: readonly Thread[];
  /** Is told of the bytes that go by, and may then start threads. */
  count(bytes: number): void;
}

const runs = new Map<number, WorkerStage>();

/** In a worker thread: the reply to a request from `shareStage`. */
export function answerRequest(request: Request): unknown {
  const { run } = request;
  if (request.kind === "finish") {
    const partialResult = runs.get(run)?.partialResult();
    runs.delete(run);
    return partialResult;
  }
  const { spec, buffers, length, offset } = request;
  if (spec) runs.set(run, new WorkerStage(spec));
  const stage = runs.get(run);
  return stage && runIntoBuffers(stage, buffers.input.subarray(0, length), offset, buffers);
}
