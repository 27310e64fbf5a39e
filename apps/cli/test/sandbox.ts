import { spawn, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BINARY = fileURLToPath(new URL("../dist/fsonl.js", import.meta.url));

const WATCHER = fileURLToPath(new URL("watch-threads.cjs", import.meta.url));

export const times = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index)).join("");

/** A folder with the given files, in which the built command runs as `fsonl`. */
export function sandbox(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [folder, bin, temporary] = ["work", "bin", "tmp"].map((name) => join(root, name));
  for (const each of [folder, bin, temporary]) mkdirSync(each);
  writeFileSync(join(bin, "fsonl"), `#!/bin/sh\nexec "${process.execPath}" "${BINARY}" "$@"\n`, {
    mode: 0o755,
  });
  // With this variable, every shell would first run a script of the user's.
  const { BASH_ENV: _, ...inherited } = process.env;
  const env = { ...inherited, PATH: `${bin}:${process.env.PATH}`, TMPDIR: temporary };
  const options = { cwd: folder, env, encoding: "utf8", maxBuffer: 2 ** 28 };
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    temporary,
    read: (name) => readFileSync(path(name), "utf8"),
    mode: (name) => statSync(path(name)).mode & 0o777,
    list: () =>
      readdirSync(folder, { recursive: true })
        .filter((name) => statSync(path(name), { throwIfNoEntry: false })?.isFile())
        .sort(),
    /** Runs a line of bash. */
    sh: (line, input = "") =>
      spawnSync("bash", ["-o", "pipefail", "-c", line], { ...options, input }),
    /** The same. `work` has what threads did: `block` for each block, and the status of each file. */
    watchThreads(line) {
      const log = join(root, "threads");
      writeFileSync(log, "");
      const result = this.sh(
        `export NODE_OPTIONS='--require "${WATCHER}"' THREAD_LOG="${log}"; ${line}`,
      );
      return { ...result, work: readFileSync(log, "utf8").split("\n").slice(0, -1) };
    },
    /** Starts a line of bash, whose last command takes the shell's place. */
    launch: (line) => spawn("bash", ["-c", line], options),
    start: (...args) => spawn(process.execPath, [BINARY, ...args], options),
  };
}

/** Whether a program is installed. If not, it says which tests that skips. */
export function has(program, purpose) {
  const isInstalled = spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;
  if (!isInstalled) console.warn(`${program} is not installed, so ${purpose} is not tested`);
  return isInstalled;
}

/** Starts a command as the first process of a container. Empty where that is not allowed. */
export const CONTAINER =
  ["unshare -pf --mount-proc --kill-child", "unshare -rpf --mount-proc --kill-child"].find(
    (command) => spawnSync("sh", ["-c", `${command} true`]).status === 0,
  ) ?? "";

/** The processes that a process has started. */
export function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8")
    .split(" ")
    .filter(Boolean)
    .map(Number);
}
