import type { ConvertOptions } from "@fsonl/convert";
import { Limit, Utf8 } from "@fsonl/core/internal";
import { Compression, Flow, Input, type Task } from "@fsonl/engine/internal";
import { Mapping } from "@fsonl/mapping/internal";
import { readFile } from "../files/feeds.js";
import type { SourceReader } from "./source-reader.js";

const DIRECTIVES_AND_HEADERS = /(?<=^|\n)[ \t]*(?:@|\/\/ @fsonl \{"v")[^\n]*\n/g;

/** The most characters of directives that `NameWatch` keeps. */
const MOST_KEPT = 2 ** 22;

/** The schema of an existing output. Undefined unless it is a list with a schema that can grow. */
export function* readDirectives({ job, setup }: SourceReader): Task<string | undefined> {
  const stored = Compression.unpack(readFile(job.output), setup.platform);
  let text = "";
  yield* Flow.consume(Input.wholeLines(stored, Limit.LargestSize), (bytes) => {
    const matches = Utf8.decode(bytes).match(DIRECTIVES_AND_HEADERS) ?? [];
    // A match would keep its whole block alive, so it is copied.
    text += Buffer.from(matches.join("")).toString();
  });
  const mapping = Mapping.read(text);
  return mapping.shape === "document" ? undefined : mapping.toString();
}

/** Whether these options could have made a schema. */
export function followsOptions(schema: string, options: ConvertOptions): boolean {
  const { tag, name, named, flat } = options;
  const mapping = Mapping.read(schema);
  if (flat || mapping.isFlat) return mapping.isFlat === true;
  const types = mapping.types.filter(({ form }) => form === "members");
  const untagged = types.find(({ is }) => is === null)?.declaration.name ?? name;
  const parameters = types.flatMap(({ declaration }) => declaration.parameters);
  return (
    (tag === undefined || types.length === 0 || tag === (JSON.parse(`${mapping.tag}`) ?? false)) &&
    (name === undefined || name === untagged) &&
    (!named || parameters.every(({ kind }) => kind === "named"))
  );
}

/** Whether every type of a schema is in another too. */
export function isWithin(schema: string, other: string): boolean {
  const lines = new Set(Mapping.read(other).toString().split("\n"));
  return schema.split("\n").every((line) => !line.startsWith("@") || lines.has(line));
}

/** Finds a name that the lists of a run declare in two ways. */
export class NameWatch {
  private readonly directives = new Map<string, string>();
  private size = 0;
  /** The first in the alphabet, since the order of the files depends on the threads. */
  private name: string | undefined;

  add(schema: string): void {
    if (/^\/\/ @fsonl .*"shape":"document"/.test(schema)) return;
    for (const line of schema.split("\n")) {
      if (!line.startsWith("@")) continue;
      const name = line.slice("@schema ".length, line.indexOf("("));
      const known = this.directives.get(name);
      if (known === undefined && this.size < MOST_KEPT) {
        // A slice would keep its whole schema alive, so it is copied.
        const [key, copy] = structuredClone([name, line]);
        this.directives.set(key, copy);
        this.size += line.length;
      } else if (known && known !== line && !(this.name && this.name < name)) this.name = name;
    }
  }

  notices(): string[] {
    if (this.name === undefined) return [];
    return [
      `the outputs declare \`${this.name}\` in more than one way, so their lines cannot be mixed; for one schema, pass --shared-schema FILE, and --force to write them anew`,
    ];
  }
}
