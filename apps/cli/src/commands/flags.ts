import { FsonlError } from "@fsonl/core";
import type { FileOptions } from "@fsonl/node";
import { readSchemaFile } from "./schema-file.js";

/** The flags of a command. They are the library's options and a few more, but `schema` is a path. */
export interface Flags extends FileOptions {
  readonly schema?: string;
  readonly output?: string;
  readonly report?: string;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

export async function toOptions(flags: Flags): Promise<Flags> {
  if (flags.schema !== undefined) {
    const { text } = await readSchemaFile(flags.schema, flags.skipInvalid);
    return { ...flags, schema: text };
  }
  if (!flags.excludeSchema) return flags;
  const reason = "--exclude-schema would leave entries that nothing describes";
  const hint = "pass --schema FILE too; `fsonl schema infer` makes one";
  throw new FsonlError("usage", reason, { hint });
}

/** No path means standard input. */
export function orStdin(paths: string[]): string[] {
  return paths.length > 0 ? paths : ["-"];
}
