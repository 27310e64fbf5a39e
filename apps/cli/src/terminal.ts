import { OptionNames, Utf8 } from "@fsonl/core/internal";
import { processHost } from "@fsonl/node/internal";

/** The streams of this process, and what the command that is running may say on them. */
export const terminal = {
  ...processHost,
  /** The flags of that command, which are all that its hints may name. */
  flags: undefined as ReadonlySet<string> | undefined,
  fitHint: (hint?: string): string | undefined => OptionNames.fitHint(hint, terminal.flags),
  print: (text: string): boolean => terminal.stdout(Utf8.encode(text)),
};
