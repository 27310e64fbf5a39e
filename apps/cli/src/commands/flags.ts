import { FsonlError } from "@fsonl/core";
import type { FileOptions } from "@fsonl/node";
import type { Terminal } from "../terminal.js";
import { readSchemaFile } from "./schema-file.js";

/** The flags that commands share. They are the library's options, but `schema` is a path. */
export interface Flags extends FileOptions {
  readonly schema?: string;
  readonly quiet?: boolean;
}

export async function toOptions<T extends Flags>(flags: T, terminal: Terminal): Promise<T> {
  if (flags.schema !== undefined) {
    const { text } = await readSchemaFile(flags.schema, terminal, flags.skipInvalid);
    return { ...flags, schema: text };
  }
  if (!flags.excludeSchema) return flags;
  const hint = "pass --schema FILE too; `fsonl schema infer` makes one";
  throw new FsonlError("usage", "--exclude-schema would leave entries that nothing describes", {
    hint,
  });
}

/** No path means standard input. */
export function orStdin(paths: string[]): string[] {
  return paths.length > 0 ? paths : ["-"];
}
