import { plural } from "@fsonl/core/internal";
import { Task } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { toProblem, withEachInput } from "@fsonl/node/internal";
import { findErrors } from "@fsonl/tools/internal";
import { printNotice, printProblem, printReport } from "../messages/diagnostics.js";
import { terminal } from "../terminal.js";
import { type Flags, orStdin, toOptions } from "./flags.js";

export async function check(paths: string[], flags: Flags): Promise<number> {
  const options = { ...(await toOptions(flags)), comments: false, jobs: 1 };
  let count = 0;
  const report = (error: unknown, name?: string) => {
    const found = toProblem(error);
    const problem = { ...found, file: found.file ?? name };
    if (flags.json) {
      const json = JSON.stringify({ ...problem, hint: terminal.fitHint(problem.hint) });
      terminal.print(`${count === 0 ? "[" : ","}\n  ${json}`);
    } else {
      printProblem(problem);
      terminal.stderr("\n");
    }
    count++;
  };
  const settings = { options, host: terminal, onError: report, onNotice: printNotice };
  const files = await withEachInput(orStdin(paths), settings, async (source) => {
    // Damaged FSONL could pass for another format, so content never decides.
    const format = flags.from ?? formatOfPath(source.name)?.name ?? "fsonl";
    const from = await source.findFormat(format, true);
    await Task.run(findErrors(source, from, (error) => report(error, source.name)));
    printReport(source.report, source.name);
  });
  const errors = count === 0 ? "no errors" : plural(count, "error");
  if (flags.json) terminal.print(count === 0 ? "[]\n" : "\n]\n");
  else terminal.stderr(`Checked ${plural(files, "file")}: ${errors}\n`);
  return count > 0 ? 1 : 0;
}
