import { type MessagePort, workerData } from "node:worker_threads";
import type { Message } from "./threads/pool.js";
import { answerRequest } from "./threads/worker-stage.js";

const port = workerData as MessagePort;
const send = (message: Message) => port.postMessage(message);

port.on("message", async (request) => {
  if (request.kind !== "migrate") return send({ kind: "reply", value: answerRequest(request) });
  const { runBatch } = await import("./migrate/batch.js");
  await runBatch(request.batch, undefined, (index, result) =>
    send({ kind: "update", value: [index, result] }),
  );
  send({ kind: "reply", value: true });
});
send({ kind: "ready" });
