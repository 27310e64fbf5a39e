import type { Options } from "@fsonl/convert/internal";
import type { FormatName } from "@fsonl/formats/internal";
import { readSchemaFile } from "@fsonl/node/internal";
import type { Terminal } from "../terminal.js";
import { Refusal } from "@fsonl/node/internal";

/** The flags that commands share. They are the library's options, but `schema` is a path. */
export interface Flags extends Options {
  readonly from?: FormatName;
  readonly jobs?: number;
  readonly quiet?: boolean;
}

export async function toOptions(flags: Flags, terminal: Terminal): Promise<Options> {
  if (flags.schema !== undefined) {
    return { ...flags, schema: (await readSchemaFile(flags.schema, terminal)).text };
  }
  if (!flags.excludeSchema) return flags;
  const hint = "pass --schema FILE too; `fsonl schema infer` makes one";
  throw new Refusal("--exclude-schema would leave entries that nothing describes", hint, "usage");
}
