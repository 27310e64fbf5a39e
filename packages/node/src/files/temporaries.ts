import { lstatSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../errors.js";

/** Captures the process id, the machine or container, and the run. Earlier releases gave no system. */
const TEMPORARY = /^\.fsonl-(\d+)-(?:(\w+)-)?(\w+)\.tmp$/;

/** We cannot ask whether a process on another machine is alive, so its files count as abandoned after this long. */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

let system: string | undefined;

/** Stands for this machine since it started, and this container on it. */
export function systemId(): string {
  try {
    system ??=
      readFileSync("/proc/sys/kernel/random/boot_id", "latin1").slice(0, 8) +
      readlinkSync("/proc/self/ns/pid").replace(/\D/g, "");
  } catch {
    system = process.getBuiltinModule("node:os").hostname().replace(/\W/g, "").slice(0, 64) || "_";
  }
  return system;
}

export function randomId(): string {
  return Math.random().toString(36).slice(2).padEnd(8, "0");
}

/** A name for a temporary file that says whose it is. */
export function temporaryName(run = ""): string {
  return `.fsonl-${process.pid}-${systemId()}-${run}${randomId()}.tmp`;
}

/** Removes the temporary files in a folder that belong to `run`, or to a process that has died. */
export function removeLeftovers(folder: string, run: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, pid, owner = systemId(), rest] = TEMPORARY.exec(name) ?? [];
      const path = join(folder, name);
      if (pid && (rest.startsWith(run) || isAbandoned(path, Number(pid), owner))) {
        rmSync(path, { force: true });
      }
    }
  } catch {
    // The folder is not there yet, or not ours to change; then writing to it will say so.
  }
}

function isAbandoned(path: string, pid: number, owner: string): boolean {
  const age = Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (owner !== systemId()) return age > ABANDONED_MILLISECONDS;
  // Our own number may be that of an earlier process, or the file that of another run in this one.
  return pid === process.pid ? age > process.uptime() * 1000 : !isRunning(pid);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
