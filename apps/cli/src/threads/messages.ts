import type { Block, Recipe } from "@fsonl/convert/internal";
import type { Batch } from "../migrate/batch.js";

/** Shared memory for one block on its way to a thread, and for what comes back. */
export interface Tray {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

/** What the main thread asks. `run` tells apart stages that are under way at the same time. */
export type Request =
  | {
      readonly kind: "block";
      readonly run: number;
      /** Left out when the thread has it already. */
      readonly recipe: Recipe | undefined;
      readonly tray: Tray;
      readonly length: number;
      readonly offset: number;
    }
  | { readonly kind: "finish"; readonly run: number }
  | { readonly kind: "migrate"; readonly batch: Batch };

export interface BlockReply {
  readonly form: Block["form"];
  readonly length: number;
  /** The output, if it did not fit on the tray. */
  readonly overflow: Uint8Array | undefined;
  readonly lines: number;
  readonly records: number;
}

/** Replies come in the order of the requests. */
export type Message =
  { readonly kind: "ready" } | { readonly kind: "reply" | "news"; readonly value: unknown };
