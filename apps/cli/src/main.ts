#!/usr/bin/env node
import { processTerminal } from "./io/process-terminal.js";
import { run } from "./run.js";

void run(process.argv.slice(2), processTerminal).then((status) => {
  process.exitCode = status;
});
