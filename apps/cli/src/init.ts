import { spawn } from "node:child_process";
import { constants } from "node:os";

const STANDARD_STREAMS = 3;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Shells add this to the number of the signal that ended a process. */
const SIGNALLED = 128;

/**
 * The first process of a container gets no signal that it does not handle, and a busy one cannot
 * run a handler. So it leaves the work to a child, and passes signals on. It gives the exit status,
 * or nothing if no child can be started.
 */
export function supervise(args: readonly string[]): Promise<number | undefined> {
  const named = args.map((arg) => Number(/\/fd\/(\d{1,4})$/.exec(arg)?.[1] ?? 0));
  const stdio = Array.from(
    { length: Math.max(STANDARD_STREAMS - 1, ...new Set(named)) + 1 },
    (_, fd) => (fd < STANDARD_STREAMS || named.includes(fd) ? fd : "ignore"),
  );
  return new Promise<number | undefined>((resolve, reject) => {
    const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...args], {
      stdio,
    });
    child.on("error", reject).on("exit", (status, signal) => {
      resolve(signal ? SIGNALLED + constants.signals[signal] : Number(status));
    });
    for (const name of child.pid ? SIGNALS : []) process.on(name, () => child.kill(name));
  }).catch(() => undefined);
}
