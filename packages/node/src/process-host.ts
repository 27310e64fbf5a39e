import { fstatSync } from "node:fs";
import { yieldToEventLoop } from "./files/event-loop.js";
import { streamFeed } from "./files/feeds.js";
import { writeWhileOpen } from "./files/write-all.js";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** This process, as the command owns it. Descriptors are used directly: `process.stdout` is slow to load, and queues what it is given. */
export const processHost = {
  interruptibly,
  setOptimiser(isOn: boolean) {
    // A process waits for V8's optimiser before it ends. Sparing that measured up to a fifth off a small file.
    process.getBuiltinModule("node:v8").setFlagsFromString(isOn ? "--opt" : "--no-opt");
  },
  stdin() {
    if (isDevice(STDIN) && process.stdin.isTTY) {
      this.stderr("reading from the terminal; end with Ctrl-D, or name a file\n");
    }
    return streamFeed(STDIN);
  },
  stdout(bytes: Uint8Array) {
    if (!isWindowsConsole(STDOUT)) return writeWhileOpen(STDOUT, bytes);
    process.stdout.write(bytes.slice());
    return true;
  },
  stderr(text: string) {
    try {
      if (isWindowsConsole(STDERR)) process.stderr.write(text);
      else writeWhileOpen(STDERR, Buffer.from(text));
    } catch {
      // With standard error closed there is nowhere to say so, and the exit status still tells.
    }
  },
  /** Whether standard error is a terminal that takes control codes. */
  isInteractive: () =>
    isDevice(STDERR) && process.stderr.isTTY === true && process.env.TERM !== "dumb",
};

function isDevice(fd: number): boolean {
  return fstatSync(fd).isCharacterDevice();
}

/** That console shows UTF-8 only through Node's own stream. */
function isWindowsConsole(fd: number): boolean {
  return process.platform === "win32" && isDevice(fd);
}

/**
 * Runs work that has to clean up before the process ends. A signal aborts it, and then ends the
 * process in the way that its parent expects. At all other times no handler is installed, so that a
 * signal ends the process at once, however busy it is.
 */
async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const onSignal = (name: NodeJS.Signals) => {
    received ??= name;
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    // A signal that has arrived but is not yet handled would go with its handler.
    await yieldToEventLoop();
    for (const name of SIGNALS) process.off(name, onSignal);
    if (received) process.kill(process.pid, received);
  }
}
