import { nameOf, runConversion } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { type Flags, toOptions } from "./flags.js";

export async function convert(
  path: string,
  flags: Flags & { readonly output?: string },
  terminal: Terminal,
): Promise<number> {
  const result = await runConversion(
    path,
    flags.output ?? "-",
    await toOptions(flags, terminal),
    terminal,
  );
  if (flags.quiet || result.losses.length + result.notices.length === 0) return 0;
  // Loading the colours opens `process.stdout`, which takes a tenth of a small conversion's time.
  (await import("../messages/warnings.js")).printReport(result, nameOf(path), terminal);
  return 0;
}
