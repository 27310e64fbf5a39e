import { run } from "./program.js";

/** Runs a command line on the streams of this process, and gives its exit status. */
export async function runHere(args: string[]): Promise<number> {
  const supervised = process.pid === 1 ? (await import("./init.js")).supervise(args) : undefined;
  return (await supervised) ?? run(args);
}

export async function main(): Promise<void> {
  process.exitCode = await runHere(process.argv.slice(2));
  // All is written, except to a Windows console. Taking the heap apart in good order only costs time.
  if (process.platform !== "win32") process.exit();
}
