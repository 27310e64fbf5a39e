import { finish } from "@fsonl/convert/internal";
import { encodeText, plural } from "@fsonl/core/internal";
import { readSchemaFile } from "@fsonl/node/internal";
import { withSource } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { printProblem } from "../messages/errors.js";
import { fitHint } from "@fsonl/node/internal";
import { blame, toProblem } from "@fsonl/node/internal";
import { printReport } from "../messages/warnings.js";
import { findErrors } from "@fsonl/tools/internal";
import type { Flags } from "./flags.js";

export async function check(
  paths: string[],
  flags: Flags & { readonly json?: boolean },
  terminal: Terminal,
): Promise<number> {
  const schema =
    flags.schema === undefined ? undefined : await readSchemaFile(flags.schema, terminal);
  const given = schema?.mapping.types.map((type) => type.declaration) ?? [];
  const files = paths.length > 0 ? paths : ["-"];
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
  for (const path of files) {
    await withSource(path, { options: flags, terminal }, async (source) => {
      await finish(findErrors(source, given, (error) => report(blame(source.name, error))));
      printReport(source.context.report, source.name, terminal);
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
