import { formatFiles, toProblem } from "@fsonl/node/internal";
import { printNotice, printProblem } from "../messages/diagnostics.js";
import { printable } from "../messages/printable.js";
import { terminal } from "../terminal.js";
import { type Flags, orStdin } from "./flags.js";

export async function fmt(paths: string[], flags: Flags): Promise<number> {
  let status = 0;
  await formatFiles(orStdin(paths), flags, terminal, {
    onNotice: printNotice,
    onError(error) {
      printProblem(toProblem(error));
      status = 1;
    },
    onUnformatted(name) {
      terminal.stderr(`${printable(name)} is not formatted; run \`fsonl fmt\` on it\n`);
      status = 1;
    },
  });
  return status;
}
