import type { Platform } from "./streams/context.js";
import { runStage } from "./streams/stage.js";

export const PORTABLE: Platform = {
  createSpool() {
    const chunks: Uint8Array[] = [];
    return { append: (chunk) => void chunks.push(chunk.slice()), read: () => chunks, close() {} };
  },
  runStage,
  heapSize: () => Number.POSITIVE_INFINITY,
};
