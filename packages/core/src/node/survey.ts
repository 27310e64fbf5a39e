import { readSync } from "node:fs";
import { Byte } from "../bytes/ascii.js";
import { BLOCK_SIZE, LineBlocks } from "../bytes/line-blocks.js";
import { SchemaError } from "../errors.js";
import { Fault } from "../fault.js";
import { MAX_SIZE } from "../limits.js";
import { LineReader } from "../parser/line-reader.js";
import { Scope } from "../parser/scope.js";
import type { Schema } from "../schema/schema.js";

/** What a log already holds, as far as appending to it is concerned. */
export interface Survey {
  /** The types that have a directive. */
  readonly declared: Set<string>;
  /** The given declarations, then the file's. */
  readonly scope: Scope;
}

/** Reads a log through, and refuses it if appending under `schema` would break it. */
export function surveyLog(fd: number, schema: Schema | undefined): Survey {
  const scope = new Scope(schema);
  const reader = new LineReader(scope);
  const { line } = reader;
  const declared = new Set<string>();
  try {
    for (const block of readBlocks(fd)) {
      for (reader.load(block); reader.hasNext; ) {
        if (!tryRead(reader)) continue;
        if (line.declaration) {
          scope.crossCheck(line.declaration, line.typeSpan());
          declared.add(line.declaration.name);
        } else if (line.isEntry && schema?.has(line.typeName()) && !declared.has(line.typeName())) {
          throw new SchemaError(
            `\`${line.typeName()}\` has entries but no directive, and none can follow them`,
            {
              line: reader.lineNumber,
              hint: "add the directive above this line, or write to a new file",
            },
          );
        }
      }
    }
  } catch (error) {
    throw reader.locate(error);
  }
  return { declared, scope };
}

/** A line that a crash tore must not stop the log, so lines that do not parse are passed over. */
function tryRead(reader: LineReader): boolean {
  try {
    reader.read();
    return true;
  } catch (error) {
    if (error instanceof Fault && error.kind !== "schema_error") return false;
    throw error;
  }
}

function* readBlocks(fd: number): Generator<Uint8Array> {
  const blocks = new LineBlocks(MAX_SIZE);
  const buffer = new Uint8Array(BLOCK_SIZE);
  for (let position = 0; ; ) {
    const count = readSync(fd, buffer, 0, buffer.length, position);
    if (count === 0) break;
    position += count;
    yield* blocks.push(buffer.subarray(0, count));
  }
  // The writer will end the last line with an LF, so that is how it has to be judged.
  yield* blocks.push(Uint8Array.of(Byte.LineFeed));
}
