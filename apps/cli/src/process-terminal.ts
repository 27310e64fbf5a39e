import { fstatSync } from "node:fs";
import { streamFeed, writeWhileOpen } from "@fsonl/node/internal";
import { interruptibly } from "./interrupts.js";
import type { Terminal } from "./terminal.js";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** Descriptors are used directly: `process.stdout` is slow to load, and queues what it is given. */
export const processTerminal: Terminal = {
  interruptibly,
  setOptimiser(isOn) {
    // A process waits for V8's optimiser before it ends. Sparing that measured up to a fifth off a small file.
    process.getBuiltinModule("node:v8").setFlagsFromString(isOn ? "--opt" : "--no-opt");
  },
  stdin() {
    if (isDevice(STDIN) && process.stdin.isTTY) {
      this.stderr("reading from the terminal; end with Ctrl-D, or name a file\n");
    }
    return streamFeed(STDIN);
  },
  stdout(bytes) {
    if (!isWindowsConsole(STDOUT)) return writeWhileOpen(STDOUT, bytes);
    process.stdout.write(bytes.slice());
    return true;
  },
  stderr(text) {
    try {
      if (isWindowsConsole(STDERR)) process.stderr.write(text);
      else writeWhileOpen(STDERR, Buffer.from(text));
    } catch {
      // With standard error closed there is nowhere to say so, and the exit status still tells.
    }
  },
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
