import { encodeText, OptionNames, plural } from "@fsonl/core/internal";
import { runAsync } from "@fsonl/engine/internal";
import { formatOfPath } from "@fsonl/formats";
import { toProblem, withEachInput } from "@fsonl/node/internal";
import { findErrors } from "@fsonl/tools/internal";
import { printNotice, printProblem, printReport } from "../messages/diagnostics.js";
import type { Terminal } from "../terminal.js";
import { type Flags, orStdin, toOptions } from "./flags.js";

export async function check(
  paths: string[],
  flags: Flags & { readonly json?: boolean },
  terminal: Terminal,
): Promise<number> {
  const options = { ...(await toOptions(flags, terminal)), comments: false, jobs: 1 };
  let count = 0;
  const report = (error: unknown, name?: string) => {
    const found = toProblem(error);
    const problem = { ...found, file: found.file ?? name };
    if (flags.json) {
      const json = JSON.stringify({
        ...problem,
        hint: OptionNames.fitHint(problem.hint, terminal.flags),
      });
      terminal.stdout(encodeText(`${count === 0 ? "[" : ","}\n  ${json}`));
    } else {
      printProblem(problem, terminal);
      terminal.stderr("\n");
    }
    count++;
  };
  const onNotice = (notice: string) => printNotice(notice, undefined, terminal);
  const settings = { options, host: terminal, onError: report, onNotice };
  const files = await withEachInput(orStdin(paths), settings, async (source) => {
    // Damaged FSONL could pass for another format, so content never decides.
    const from = await source.findFormat(
      flags.from ?? formatOfPath(source.name)?.name ?? "fsonl",
      true,
    );
    await runAsync(findErrors(source, from, (error) => report(error, source.name)));
    printReport(source.report, source.name, terminal);
  });
  if (flags.json) terminal.stdout(encodeText(count === 0 ? "[]\n" : "\n]\n"));
  else {
    terminal.stderr(
      `Checked ${plural(files, "file")}: ${count === 0 ? "no errors" : plural(count, "error")}\n`,
    );
  }
  return count > 0 ? 1 : 0;
}
