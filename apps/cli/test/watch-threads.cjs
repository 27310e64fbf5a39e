// Preloaded by the tests of threads. Each thread logs the work that it has done, and the main thread
// waits for it to start, so that it gets a share however small the input or slow the machine.
const { appendFileSync } = require("node:fs");
const threads = require("node:worker_threads");

const START_MILLISECONDS = 20_000;

if (threads.isMainThread) {
  threads.Worker = class extends threads.Worker {
    constructor(...settings) {
      const ready = new Int32Array(new SharedArrayBuffer(4));
      threads.setEnvironmentData("ready", ready);
      super(...settings);
      Atomics.wait(ready, 0, 0, START_MILLISECONDS);
    }
  };
} else {
  const port = threads.workerData;
  const post = port.postMessage.bind(port);
  port.postMessage = (message) => {
    const { kind, value } = message;
    const work = kind === "update" ? value[1].status : value?.block?.count > 0 && "block";
    if (work) appendFileSync(process.env.THREAD_LOG, `${work}\n`);
    post(message);
    if (kind !== "ready") return;
    const ready = threads.getEnvironmentData("ready");
    Atomics.store(ready, 0, 1);
    Atomics.notify(ready, 0);
  };
}
