import type { Builder, Source, Span, Tree } from "@fsonl/convert/kit";
import { Parser } from "./parser.js";
import type { Table } from "./values.js";

const MAX_INCLUDE_DEPTH = 10;

export function read(source: Source, build: Builder): void {
  build.tree(new FileLoader(source, new Map(), 0).table as Tree);
}

/** Reads one file, with those that it includes. Its value does not depend on who includes it, so it is kept in `loaded`. */
export class FileLoader {
  /** Nothing in it is pending. */
  readonly table: Table;
  /** What each reuse is charged again. */
  private cost = 0;
  /** How many includes there are inside one another in it. */
  private levels = 0;

  constructor(
    private readonly source: Source,
    private readonly loaded: Map<string | undefined, FileLoader>,
    private readonly level: number,
  ) {
    this.table = new Parser(source, this).file();
  }

  include(path: string, place: Span): Table {
    const { source, loaded, level } = this;
    return source.include(path, place, (file) => {
      const known = loaded.get(file.name);
      if (level + (known?.levels ?? 0) >= MAX_INCLUDE_DEPTH) {
        const reason = `there are more than ${MAX_INCLUDE_DEPTH} includes inside one another`;
        const hint = "include the inner files from an outer one";
        throw source.error(reason, hint, place, "limit_error");
      }
      if (known) source.spend(known.cost, place);
      const result = known ?? new FileLoader(file, loaded, level + 1);
      loaded.set(file.name, result);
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
