import { expandPaths, formatFile, nameOf, toProblem } from "@fsonl/node/internal";
import { printProblem } from "../messages/errors.js";
import { printable } from "../messages/printable.js";
import { printNotice } from "../messages/warnings.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";

export async function fmt(
  paths: string[],
  flags: Flags & { readonly check?: boolean },
  terminal: Terminal,
): Promise<number> {
  let status = 0;
  const report = (error: unknown) => {
    printProblem(toProblem(error), terminal);
    status = 1;
  };
  const notify = (notice: string) => printNotice(notice, undefined, terminal);
  for (const path of await expandPaths(orStdin(paths), "fsonl", report)) {
    if ((await formatFile(path, flags, terminal, flags.check, notify).catch(report)) !== false)
      continue;
    terminal.stderr(`${printable(nameOf(path))} is not formatted; run \`fsonl fmt\` on it\n`);
    status = 1;
  }
  return status;
}
