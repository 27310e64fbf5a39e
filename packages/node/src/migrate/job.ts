import type { ConvertOptions, Loss } from "@fsonl/convert";
import { type Problem, toProblem } from "../errors.js";

/** One file to migrate. */
export interface Job {
  readonly source: string;
  readonly output: string;
  /** The source's size when it was found. */
  readonly size: number;
  /** Whether the source is a symbolic link. */
  readonly isLink: boolean;
  /** The name of its format. */
  readonly from: string;
}

/** What holds for all the files of a run. */
export interface Settings {
  readonly options: ConvertOptions & { readonly to: string };
  /** The flags that were given and shape an output, as the command spells them. */
  readonly shapingFlags: readonly string[];
  /** Set for many files, if no option changes what valid records become. See `Codec.writeSmallList`. */
  readonly triesShortWay: boolean;
  /** The text of the shared schema, which holds the records of all sources. */
  readonly sharedSchema?: string;
  readonly force: boolean;
  readonly dryRun: boolean;
  /** Marks the temporary files of this run. */
  readonly run: string;
}

/** What became of one file. This is also its entry in the report. */
export type Result = { readonly source: string; readonly output?: string } & (
  | Outcome
  | (Omit<Outcome, "status" | "error"> & { readonly status: "failed"; readonly error: Problem })
);

/** What became of a file that did not fail. */
export interface Outcome {
  /** `planned` is what a dry run would have migrated. */
  readonly status: "migrated" | "planned" | "skipped";
  /** Set if the source had only grown, and its earlier output is brought up to date. */
  readonly updated?: boolean;
  /** Whether the output read back as the source. If values had losses, it was only read back. */
  readonly verified?: boolean;
  readonly losses?: readonly Loss[];
  readonly records?: number;
  readonly types?: readonly string[];
  readonly sourceBytes?: number;
  readonly outputBytes?: number;
  readonly rejectedLines?: number;
  /** The size of the file that holds them, and its path. */
  readonly rejectedBytes?: number;
  readonly rejects?: string;
  /** The rejects of the migration that wrote the source. Their lines are not in the output. */
  readonly sourceRejects?: string;
  /** In a dry run, the directives that the output would have. */
  readonly schema?: string;
  readonly notices?: readonly string[];
  readonly error?: undefined;
}

/** Something in a folder that may hold data to migrate, and was not taken. */
export interface PassedOver {
  readonly source: string;
  /** How to include it. */
  readonly hint: string;
}

export function failure(source: string, error: unknown, output?: string): Result {
  const problem = toProblem(error);
  return { source, output, status: "failed", error: { ...problem, file: problem.file ?? source } };
}

export function rejectsOf(output: string): string {
  return `${output}.rejects`;
}

/** Whether a loss means that the output's values are not the source's. */
export function changesValues({ code }: Loss): boolean {
  return code !== "comments-dropped";
}
