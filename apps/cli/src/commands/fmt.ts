import { consume, type Flow, finish, fromAsync, type Task, toAsync } from "@fsonl/convert/internal";
import { findDifference } from "../io/compare.js";
import { GZIP_EXTENSION, gunzip } from "../io/gzip.js";
import { writeOutput } from "../io/output.js";
import { isStdin, type Source, withSource } from "../io/source.js";
import type { Terminal } from "../io/terminal.js";
import { printProblem } from "../messages/errors.js";
import { printable } from "../messages/printable.js";
import { codeOf, toProblem } from "../messages/problem.js";
import { formatFsonl } from "../tools/formatter.js";
import type { Flags } from "./flags.js";

export async function fmt(
  paths: string[],
  flags: Flags & { readonly check?: boolean },
  terminal: Terminal,
): Promise<number> {
  let status = 0;
  for (const path of paths.length > 0 ? paths : ["-"]) {
    const rewrites = !isStdin(path);
    await withSource(
      path,
      { options: flags, terminal, isReread: rewrites || flags.check },
      async (source) => {
        // A file that is in order is not touched.
        if ((rewrites || flags.check) && (await finish(isFormatted(source)))) return;
        if (!flags.check) return writeOutput(formatFsonl(source), path, terminal);
        await finish(consume(formatFsonl(source)));
        terminal.stderr(`${printable(source.name)} is not formatted; run \`fsonl fmt\` on it\n`);
        status = 1;
      },
    ).catch((error) => {
      if (codeOf(error) === "EPIPE") throw error;
      printProblem(toProblem(error), terminal);
      status = 1;
    });
  }
  return status;
}

function* isFormatted(source: Source): Task<boolean> {
  const stored: Flow<Uint8Array> = source.feed.chunks();
  const text = GZIP_EXTENSION.test(source.name) ? fromAsync(gunzip(toAsync(stored))) : stored;
  return !(yield* findDifference(formatFsonl(source), text));
}
