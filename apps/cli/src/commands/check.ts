import { encodeText, fitHint, plural } from "@fsonl/core/internal";
import { runAsync } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { expandPaths, toProblem, withFile, withInputFile } from "@fsonl/node/internal";
import { findErrors } from "@fsonl/tools/internal";
import { printProblem } from "../messages/errors.js";
import { printNotice, printReport } from "../messages/warnings.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin, toOptions } from "./flags.js";

export async function check(
  paths: string[],
  flags: Flags & { readonly json?: boolean },
  terminal: Terminal,
): Promise<number> {
  const options = { ...(await toOptions(flags, terminal)), comments: false };
  let count = 0;
  const report = (error: unknown) => {
    const problem = toProblem(error);
    if (flags.json) {
      const json = JSON.stringify({ ...problem, hint: fitHint(problem.hint, terminal.flags) });
      terminal.stdout(encodeText(`${count === 0 ? "[" : ","}\n  ${json}`));
    } else {
      printProblem(problem, terminal);
      terminal.stderr("\n");
    }
    count++;
  };
  const files = await expandPaths(orStdin(paths), flags.from, report, (notice) =>
    printNotice(notice, undefined, terminal),
  );
  for (const path of files) {
    await withInputFile(path, { options, host: terminal }, async (source) => {
      // Damaged FSONL could pass for another format, so content never decides.
      const from = await source.findFormat(flags.from ?? formatOfPath(path)?.name ?? "fsonl", true);
      await runAsync(findErrors(source, from, (error) => report(withFile(source.name, error))));
      printReport(source.report, source.name, terminal);
    }).catch(report);
  }
  if (flags.json) terminal.stdout(encodeText(count === 0 ? "[]\n" : "\n]\n"));
  else {
    terminal.stderr(
      `Checked ${plural(files.length, "file")}: ${count === 0 ? "no errors" : plural(count, "error")}\n`,
    );
  }
  return count > 0 ? 1 : 0;
}
