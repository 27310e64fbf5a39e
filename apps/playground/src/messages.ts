// What the page and its worker say to each other.
import type { Loss } from "@fsonl/convert";
import type { FsonlError } from "@fsonl/core";
import type { Settings } from "./controls.js";

/** What the output shows: the converted data, or the schema of the side that is FSONL. */
export type View = "data" | "typescript" | "json-schema";

export interface Job {
  readonly source: string | Blob;
  /** The name of the file that the input came from, or `""`. */
  readonly name: string;
  /** The name of a format, or `""` to detect it. */
  readonly from: string;
  readonly to: string;
  readonly settings: Settings;
  /** `"format"` gives the input itself, with its spacing normalised. */
  readonly wanted: View | "format";
}

/** An error as plain data, since an `Error` loses its fields on the way between threads. */
export type ErrorData = Pick<FsonlError, "reason"> &
  Partial<Pick<FsonlError, "kind" | "line" | "column" | "path" | "hint" | "excerpt">>;

/** The part of a text that an editor shows. */
export interface Preview {
  readonly text: string;
  readonly isWhole: boolean;
}

export interface Result {
  readonly to: string;
  readonly view: Job["wanted"];
  readonly blob: Blob;
  readonly preview: Preview;
  readonly losses: readonly Loss[];
  readonly notices: readonly string[];
}

/** How a job ended: with a result, or with the first of the problems. Any others were found by checking the rest. */
export interface Outcome {
  readonly type: "end";
  readonly result?: Result;
  readonly problems?: readonly ErrorData[];
}

/** Progress of a running job. A file may be read more than once, and `pass` counts that. */
export type Update =
  | { readonly type: "format"; readonly from: string }
  | { readonly type: "progress"; readonly pass: number; readonly fraction: number }
  | { readonly type: "preview"; readonly preview: Preview };
