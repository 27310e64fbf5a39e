import { toProblem } from "@fsonl/node/internal";
import { CommanderError } from "commander";
import { createProgram } from "./program.js";
import type { Terminal } from "./terminal.js";

const [SUCCESS, FAILURE, WRONG_USAGE] = [0, 1, 2];

/** Runs one command line, and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = SUCCESS;
  try {
    const done = (result: number) => {
      status = result;
    };
    await createProgram(terminal, done, args[0]).parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : WRONG_USAGE;
    const problem = toProblem(error);
    const { printProblem } = await import("./messages/diagnostics.js");
    printProblem(problem, terminal);
    return problem.kind === "usage" ? WRONG_USAGE : FAILURE;
  }
}
