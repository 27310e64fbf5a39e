import { type MessagePort, workerData } from "node:worker_threads";
import { Understudy } from "@fsonl/mapping/internal";
import type { Batch } from "./migrate/batch.js";
import type { Message, Request } from "./threads/messages.js";
import { attemptOnTray, type BlockReply } from "./threads/tray.js";

const port = workerData as MessagePort;
const runs = new Map<number, Understudy>();

function send(message: Message): void {
  port.postMessage(message);
}

function attempt({
  run,
  recipe,
  tray,
  length,
  offset,
}: Extract<Request, { kind: "block" }>): BlockReply | undefined {
  if (recipe) runs.set(run, new Understudy(recipe));
  const understudy = runs.get(run);
  return understudy && attemptOnTray(understudy, tray.input.subarray(0, length), offset, tray);
}

port.on("message", async (request: Request) => {
  if (request.kind === "block") return send({ kind: "reply", value: attempt(request) });
  if (request.kind === "finish") {
    const findings = runs.get(request.run)?.findings();
    runs.delete(request.run);
    return send({ kind: "reply", value: findings });
  }
  const { workThrough } = await import("./migrate/batch.js");
  await workThrough(request.batch as Batch, undefined, (index, result) =>
    send({ kind: "news", value: [index, result] }),
  );
  send({ kind: "reply", value: true });
});
send({ kind: "ready" });
