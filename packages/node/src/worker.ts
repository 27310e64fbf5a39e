import { type MessagePort, workerData } from "node:worker_threads";
import { answerRequest } from "@fsonl/mapping/internal";
import type { Message } from "./threads/pool.js";

const port = workerData as MessagePort;
const send = (message: Message) => port.postMessage(message);

port.on("message", async (request) => {
  if (request.kind !== "migrate") return send({ kind: "reply", value: answerRequest(request) });
  const { workThrough } = await import("./migrate/batch.js");
  await workThrough(request.batch, undefined, (index, result) =>
    send({ kind: "news", value: [index, result] }),
  );
  send({ kind: "reply", value: true });
});
send({ kind: "ready" });
