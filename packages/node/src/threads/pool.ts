import type { MessagePort, Worker } from "node:worker_threads";
import { assertArgument, Limit } from "@fsonl/core/internal";
import { usableCores } from "./cores.js";
import { workerFile } from "./worker-file.js";

/**
 * On two cores, a second thread measured level with one at about 140 MB of JSON lines converted to
 * FSONL. This leaves a margin. More cores bring the break-even down.
 */
const WORTH_THREADS = 192 * 2 ** 20;

/** An input is scanned at most this often: to infer, to write and to verify. */
const MAX_PASSES = 3;

/** For one input, more than this gain little, and each thread costs memory. */
const MOST_THREADS = 4;

/** Replies come in the order of the requests. */
export type Message =
  { readonly kind: "ready" } | { readonly kind: "reply" | "update"; readonly value: unknown };

/** A request whose reply can be awaited, or seen without a turn of the event loop. */
export interface Call {
  isDone: boolean;
  /** Nothing, if the thread died first. */
  reply: unknown;
  readonly done: Promise<void>;
}

/** One worker thread. If it dies, its calls end without a reply and the main thread does the work. */
export class Thread {
  isReady = false;
  onUpdate: ((value: unknown) => void) | undefined;
  private isDead = false;
  /** What ends each call that has no reply yet. */
  private readonly calls: ((reply?: unknown) => void)[] = [];
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly threads = process.getBuiltinModule("node:worker_threads");

  constructor(file: string) {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1.on("message", (message: Message) => this.receive(message));
    this.worker = new this.threads.Worker(file, {
      workerData: port2,
      transferList: [port2],
      // The default lets garbage add some 60 MiB to each thread.
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    this.worker.on("error", () => this.die()).on("exit", () => this.die());
  }

  get load(): number {
    return this.calls.length;
  }

  call(request: object): Call {
    const done = new Promise<void>((resolve) => {
      this.calls.push((reply) => {
        Object.assign(call, { isDone: true, reply });
        resolve();
      });
    });
    const call = { isDone: false, reply: undefined, done };
    if (this.isDead) this.die();
    else this.port.postMessage(request);
    return call;
  }

  /** Takes in the messages that have arrived. */
  poll(): void {
    const { receiveMessageOnPort } = this.threads;
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      this.receive(next.message);
    }
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
    this.port.close();
  }

  private receive(message: Message): void {
    if (message.kind === "ready") this.isReady = true;
    else if (message.kind === "update") this.onUpdate?.(message.value);
    else this.calls.shift()?.(message.value);
  }

  private die(): void {
    this.poll();
    this.isDead = true;
    this.isReady = false;
    for (const settle of this.calls.splice(0)) settle();
  }
}

/** The threads beside the main one, started when there is enough work for them. */
export class Pool {
  readonly threads: Thread[] = [];
  private cores: number | undefined;
  private bytes = 0;
  private isClosed = false;

  /** `jobs` counts the main thread. By default there is one for each core, up to `most`. */
  constructor(
    private readonly jobs: number | undefined,
    private readonly most = MOST_THREADS,
  ) {
    const isCount = jobs === undefined || (Number.isInteger(jobs) && jobs > 0);
    assertArgument(isCount, "jobs", "a whole number above 0", jobs);
  }

  get size(): number {
    this.cores ??= this.jobs ?? Math.min(usableCores(), this.most);
    return this.cores;
  }

  /** Starts threads if they pay for the work ahead, given in bytes of JSON lines. */
  expect(bytes: number): void {
    if (bytes >= 2 * Limit.Block && this.threads.length === 0 && this.isWorth(bytes))
      this.start(this.size - 1);
  }

  /** Whether threads pay for as much work as converting these bytes. Asking for several jobs outright always gets them. */
  isWorth(bytes: number): boolean {
    return this.jobs !== undefined || bytes * (this.size - 1) >= WORTH_THREADS;
  }

  /** Counts bytes as they are read, so that a pipe of unknown size gets threads too. */
  count(bytes: number): void {
    this.bytes += bytes;
    this.expect(this.bytes / MAX_PASSES);
  }

  start(count: number): void {
    const file = workerFile();
    if (file === undefined) return;
    try {
      while (!this.isClosed && this.threads.length < count) this.threads.push(new Thread(file));
    } catch {
      // The system allows no more threads; the work is done with those that there are.
      this.isClosed = true;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }
}
