import { formatFile, nameOf, toProblem } from "@fsonl/node/internal";
import { printProblem } from "../messages/errors.js";
import { printable } from "../messages/printable.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";

export async function fmt(
  paths: string[],
  flags: Flags & { readonly check?: boolean },
  terminal: Terminal,
): Promise<number> {
  let status = 0;
  for (const path of orStdin(paths)) {
    try {
      if (await formatFile(path, flags, terminal, flags.check)) continue;
      terminal.stderr(`${printable(nameOf(path))} is not formatted; run \`fsonl fmt\` on it\n`);
    } catch (error) {
      printProblem(toProblem(error), terminal);
    }
    status = 1;
  }
  return status;
}
