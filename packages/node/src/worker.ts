import { type MessagePort, workerData } from "node:worker_threads";
import { WorkerStage } from "@fsonl/mapping/internal";
import type { Batch } from "./migrate/batch.js";
import type { Message, Request } from "./threads/messages.js";
import { attemptOnTray, type BlockReply } from "./threads/tray.js";

const port = workerData as MessagePort;
const runs = new Map<number, WorkerStage>();

function send(message: Message): void {
  port.postMessage(message);
}

function attempt({
  run,
  spec,
  tray,
  length,
  offset,
}: Extract<Request, { kind: "block" }>): BlockReply | undefined {
  if (spec) runs.set(run, new WorkerStage(spec));
  const workerStage = runs.get(run);
  return workerStage && attemptOnTray(workerStage, tray.input.subarray(0, length), offset, tray);
}

port.on("message", async (request: Request) => {
  if (request.kind === "block") return send({ kind: "reply", value: attempt(request) });
  if (request.kind === "finish") {
    const partialResult = runs.get(request.run)?.partialResult();
    runs.delete(request.run);
    return send({ kind: "reply", value: partialResult });
  }
  const { workThrough } = await import("./migrate/batch.js");
  await workThrough(request.batch as Batch, undefined, (index, result) =>
    send({ kind: "news", value: [index, result] }),
  );
  send({ kind: "reply", value: true });
});
send({ kind: "ready" });
