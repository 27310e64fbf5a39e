import { type ExtraFields, FsonlError, Schema } from "@fsonl/core";
import { quote, Utf8 } from "@fsonl/core/internal";
import type { Flow, Pipeline } from "@fsonl/engine/internal";
import { toProblem, withInputFile } from "@fsonl/node/internal";
import { entriesToJson } from "@fsonl/tools/internal";
import { printProblem, printReport } from "../messages/diagnostics.js";
import { terminal } from "../terminal.js";
import { jsonToEntries } from "./json-to-entries.js";

// These two replace the commands of the Python package, whose users script against them.

interface Flags {
  readonly raw?: boolean;
  readonly define?: string[];
  readonly encoding?: string;
  readonly maxSize?: number;
  /** Only `parse` has these three, and only `serialize` the rest. */
  readonly schema?: boolean;
  readonly allowUnknown?: boolean;
  readonly extraFields: ExtraFields;
  readonly allowExtra?: boolean;
  readonly excludeSchema?: boolean;
}

export function parse(path: string | undefined, flags: Flags): Promise<number> {
  const settings = { ...flags, given: define(flags.define) ?? [] };
  const kindOf = (kind: string) =>
    kind === "schema_error" || kind === "bind_error" ? kind : "syntax_error";
  return filter(path, flags, kindOf, (source) => entriesToJson(source, settings));
}

export function serialize(path: string | undefined, flags: Flags): Promise<number> {
  const schema = define(flags.define);
  function* transform(source: Pipeline): Flow<Uint8Array> {
    if (schema && !flags.excludeSchema) yield Utf8.encode(schema.toString());
    yield* jsonToEntries(source, schema, flags);
  }
  return filter(path, flags, () => "serialize_error", transform);
}

/** A failure's first line is `kind:line`. */
async function filter(
  path: string | undefined,
  { encoding, maxSize }: Flags,
  kindOf: (kind: string) => string,
  transform: (source: Pipeline) => Flow<Uint8Array>,
): Promise<number> {
  try {
    const options = { encoding, maxSize };
    await withInputFile(path ?? "-", { options, host: terminal }, async (source) => {
      await source.print(transform(source));
      printReport(source.report, source.name);
    });
    return 0;
  } catch (error) {
    const problem = toProblem(error);
    if (problem.line === undefined) throw error;
    terminal.stderr(`${kindOf(problem.kind)}:${problem.line}\n`);
    printProblem(problem);
    return 1;
  }
}

function define(texts: string[] | undefined): Schema | undefined {
  return texts?.reduce((schema, text) => {
    try {
      return schema.add(text);
    } catch (error) {
      if (!(error instanceof FsonlError)) throw error;
      const { reason, hint = "a definition looks like `mv(src: string, --force?: bool)`" } = error;
      throw new FsonlError("usage", `in --define ${quote(text)}: ${reason}`, { hint });
    }
  }, new Schema());
}
