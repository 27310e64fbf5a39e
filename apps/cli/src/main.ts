#!/usr/bin/env node
import { processTerminal } from "./process-terminal.js";
import { run } from "./run.js";

async function main(args: string[]): Promise<number> {
  const supervised = process.pid === 1 ? (await import("./init.js")).supervise(args) : undefined;
  return (await supervised) ?? run(args, processTerminal);
}

void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
