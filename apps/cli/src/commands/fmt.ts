import { consume, type Flow, finish, fromAsync, type Task, toAsync } from "@fsonl/convert/internal";
import { findDifference } from "@fsonl/node/internal";
import { GZIP_EXTENSION, gunzip } from "@fsonl/node/internal";
import { isDescriptor } from "@fsonl/node/internal";
import { openOutput } from "@fsonl/node/internal";
import { closing, isStdin, type Source, withSource } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { printProblem } from "../messages/errors.js";
import { printable } from "../messages/printable.js";
import { inFile, toProblem } from "@fsonl/node/internal";
import { formatFsonl } from "@fsonl/tools/internal";
import type { Flags } from "./flags.js";

export async function fmt(
  paths: string[],
  flags: Flags & { readonly check?: boolean },
  terminal: Terminal,
): Promise<number> {
  let status = 0;
  const format = async (path: string) => {
    const rewrites = !isStdin(path) && !inFile(path, () => isDescriptor(path));
    const write = flags.check ? undefined : openOutput(rewrites ? path : "-", terminal);
    const isReread = rewrites || flags.check;
    // A wrong encoding is the one loss that can happen, and it must not be written back.
    const options = { ...flags, strict: true };
    await withSource(path, { options, terminal, isReread }, async (source) => {
      // A file that is in order is not touched.
      if (isReread && (await finish(isFormatted(source)))) return;
      if (write) return write(closing(source, formatFsonl(source)));
      await finish(consume(formatFsonl(source)));
      terminal.stderr(`${printable(source.name)} is not formatted; run \`fsonl fmt\` on it\n`);
      status = 1;
    });
  };
  for (const path of paths.length > 0 ? paths : ["-"]) {
    await format(path).catch((error) => {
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
