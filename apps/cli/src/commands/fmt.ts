import { formatFiles, toProblem } from "@fsonl/node/internal";
import { printNotice, printProblem } from "../messages/diagnostics.js";
import { printable } from "../messages/printable.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";

export async function fmt(paths: string[], flags: Flags, terminal: Terminal): Promise<number> {
  let status = 0;
  await formatFiles(orStdin(paths), flags, terminal, {
    onNotice: (notice) => printNotice(notice, undefined, terminal),
    onError(error) {
      printProblem(toProblem(error), terminal);
      status = 1;
    },
    onUnformatted(name) {
      terminal.stderr(`${printable(name)} is not formatted; run \`fsonl fmt\` on it\n`);
      status = 1;
    },
  });
  return status;
}
