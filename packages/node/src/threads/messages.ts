import type { StageSpec } from "@fsonl/engine/internal";
import type { Tray } from "./tray.js";

/** What the main thread asks. `run` tells apart stages that are under way at the same time. */
export type Request =
  | {
      readonly kind: "block";
      readonly run: number;
      /** Left out when the thread has it already. */
      readonly spec: StageSpec | undefined;
      readonly tray: Tray;
      readonly length: number;
      readonly offset: number;
    }
  | { readonly kind: "finish"; readonly run: number }
  | { readonly kind: "migrate"; readonly batch: unknown };

/** Replies come in the order of the requests. */
export type Message =
  { readonly kind: "ready" } | { readonly kind: "reply" | "news"; readonly value: unknown };
