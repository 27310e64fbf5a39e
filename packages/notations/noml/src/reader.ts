import type { Builder, Source, Span } from "@fsonl/convert/kit";
import { Evaluator } from "./evaluator.js";
import { Parser } from "./parser.js";
import type { EvaluatedTable } from "./values.js";

const MAX_INCLUDE_DEPTH = 10;

/** A file's value does not depend on who includes it, so it is cached. Each reuse is charged `cost` again. */
interface LoadedFile {
  readonly table: EvaluatedTable;
  readonly cost: number;
  /** How many includes there are inside one another in it. */
  readonly levels: number;
}

export function read(source: Source, build: Builder): void {
  build.tree(new FileLoader(source, new Map(), 0).read().table);
}

/** Parses and evaluates one file, with those that it includes. */
export class FileLoader {
  private cost = 0;
  private levels = 0;

  constructor(
    private readonly source: Source,
    private readonly results: Map<string | undefined, LoadedFile>,
    private readonly level: number,
  ) {}

  read(): LoadedFile {
    const { source } = this;
    const parser = new Parser(source, (path, place) => this.include(path, place));
    const root = parser.file();
    const evaluator = parser.hasPending ? new Evaluator(source, root, this) : undefined;
    for (const value of parser.tables.replaced) evaluator?.evaluate(value);
    const table = evaluator?.evaluate(root) ?? root;
    return { table: table as EvaluatedTable, cost: this.cost, levels: this.levels };
  }

  include(path: string, place: Span): EvaluatedTable {
    const { source, results, level } = this;
    return source.include(path, place, (file) => {
      const known = results.get(file.name);
      if (level + (known?.levels ?? 0) >= MAX_INCLUDE_DEPTH) {
        const reason = `there are more than ${MAX_INCLUDE_DEPTH} includes inside one another`;
        throw source.error(
          reason,
          "include the inner files from an outer one",
          place,
          "limit_error",
        );
      }
      if (known) source.spend(known.cost, place);
      const result = known ?? new FileLoader(file, results, level + 1).read();
      results.set(file.name, result);
      this.cost += result.cost + file.text.length + 1;
      this.levels = Math.max(this.levels, result.levels + 1);
      return result.table;
    });
  }

  spend(bytes: number, place: Span): void {
    this.source.spend(bytes, place);
    this.cost += bytes;
  }
}
