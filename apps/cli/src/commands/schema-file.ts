import { FsonlError } from "@fsonl/core";
import { createError, Limit, OptionNames } from "@fsonl/core/internal";
import { Flow, Position, SourceText, Task } from "@fsonl/engine/internal";
import { Mapping } from "@fsonl/mapping/internal";
import { withInputFile } from "@fsonl/node/internal";
import { terminal } from "../terminal.js";

export type Shard = { name: string; mapping: Mapping };

const DIRECTIVE_OR_HEADER = /^[ \t]*(@|\/\/ @fsonl )/;

/** Reads a schema file, or the directives of an FSONL file of any size. */
export function readSchemaFile(path: string, skipsTorn = false): Promise<Shard & { text: string }> {
  return withInputFile(path, { options: {}, host: terminal }, async ({ name, input }) => {
    let text = "";
    let [lines, kept, hasDirectives] = [0, 0, false];
    const keepSchemaLines = Flow.consume(input.lines(false, Limit.Size), ({ bytes }) => {
      const block = SourceText.decode(bytes, lines + 1).text;
      for (const line of block.slice(0, -1).split("\n")) {
        lines++;
        if (hasDirectives && !DIRECTIVE_OR_HEADER.test(line)) continue;
        hasDirectives ||= /^[ \t]*@/.test(line);
        if (skipsTorn && line.startsWith("@") && Mapping.isTorn(line)) continue;
        // Entries become blank lines, so that errors keep their line numbers.
        text += `${"\n".repeat(lines - kept - 1)}${line}\n`;
        kept = lines;
      }
      // A large file that is no schema at all fails on its first block, not on filling the heap.
      if (!hasDirectives) Mapping.read(text);
    });
    await Task.run(keepSchemaLines).catch((error) => {
      throw new Position(lines).locate(error);
    });
    return { name, text, mapping: Mapping.read(text) };
  }).catch((error) => {
    // Flags such as --encoding are for the data, and would not help here.
    if (!(error instanceof FsonlError)) throw error;
    const hint = OptionNames.fitHint(error.hint, new Set());
    throw createError(error.kind, error.reason, { ...error, hint });
  });
}
