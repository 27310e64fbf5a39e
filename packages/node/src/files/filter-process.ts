import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter } from "node:events";
import { FsonlError } from "@fsonl/core";
import { codeOf, FileError } from "../errors.js";

/** Enough of standard error to hold the first message. */
const MAX_STDERR = 1000;

/** The variables from which these programs take flags. */
const FLAG_VARIABLE = /^(XZ_OPT|XZ_DEFAULTS|BZIP2?|ZSTD_\w+)$/i;

/** A level, a number of threads or a limit on memory. zstd's variables hold bare numbers. */
const EFFORT =
  /^(-?\d+|-[\de]*(T\d+)?|--(fast|best|extreme|threads=\d+|memlimit(-compress)?=\S+))$/;

/** By itself zstd refuses a window above 128 MiB, and large dumps are packed with `--long=31`. */
const UNPACKING: Record<string, string[] | undefined> = { zstd: ["--memory=2048MiB"] };

/** The environment may say how hard to compress. Any other flag could drop data, or change the format. */
function environmentFor(unpacks: boolean): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: "C" };
  for (const [name, flags = ""] of Object.entries(env)) {
    if (!FLAG_VARIABLE.test(name)) continue;
    const kept = flags.split(/\s+/).filter((flag) => !unpacks && flag !== "-" && EFFORT.test(flag));
    env[name] = kept.join(" ") || undefined;
  }
  return env;
}

/** A filter such as `zstd`, run without a shell and driven like a stream of zlib. Its output ends only once it has succeeded. */
export class FilterProcess extends EventEmitter {
  bytesWritten = 0;
  private readonly child: ChildProcessWithoutNullStreams;
  private stderr = "";
  private isFed = false;

  constructor(
    private readonly name: string,
    private readonly unpacks: boolean,
  ) {
    super();
    const flags = unpacks ? ["-dc", ...(UNPACKING[name] ?? [])] : ["-c"];
    const { spawn } = process.getBuiltinModule("node:child_process");
    const child = spawn(name, flags, { env: environmentFor(unpacks) });
    this.child = child;
    child.on("error", (error) => this.emit("error", this.explainStart(error)));
    // Without descriptors to spare, there are no pipes.
    if (!child.stdout) return;
    // A program that leaves early breaks the pipe, and its exit says why.
    child.stdin.on("error", () => {});
    child.stderr.setEncoding("utf8").on("data", (text) => {
      this.stderr = (this.stderr + text).slice(0, MAX_STDERR);
    });
    child.stdout.on("readable", () => this.emit("readable"));
    child.on("close", (status, signal) => {
      // bzip2 only warns of data that it has left unread.
      const isSound = status === 0 && this.isFed && !this.stderr.includes("trailing garbage");
      if (isSound) this.emit("end");
      else if (child.pid) this.emit("error", this.explainEnd(signal ?? `status ${status}`));
    });
  }

  write(chunk: Uint8Array, done: (error?: Error | null) => void): void {
    this.bytesWritten += chunk.length;
    this.child.stdin?.write(chunk, done);
  }

  read(): Uint8Array | null {
    return this.child.stdout?.read() ?? null;
  }

  end(): void {
    this.isFed = true;
    this.child.stdin?.end();
  }

  destroy(): void {
    // Killing one that never started would signal our whole process group.
    if (this.child.pid) this.child.kill();
    for (const stream of this.child.stdio ?? []) stream?.destroy();
  }

  private explainStart(error: Error): FsonlError {
    const use = this.unpacks ? "for this file" : "for the output";
    const code = codeOf(error);
    const why = code === "ENOENT" ? "is not installed" : `cannot be started (${code})`;
    const reason = `the program \`${this.name}\` is needed ${use}, but ${why}`;
    return new FileError(reason, "install it, or put its folder on PATH");
  }

  private explainEnd(outcome: string): FsonlError {
    const { name, unpacks } = this;
    const stderr = this.stderr.trim().split("\n")[0].trim() || `it ended with ${outcome}`;
    const reason = `\`${name}\` ${unpacks ? "could not unpack it" : "failed"}: ${stderr}`;
    if (!unpacks) return new FileError(reason, "run this again, or write it uncompressed");
    const hint = `if it is cut off or damaged, fetch it again; \`${name} -dc\` gives the part that can be read`;
    return new FsonlError("encoding_error", reason, { hint });
  }
}
