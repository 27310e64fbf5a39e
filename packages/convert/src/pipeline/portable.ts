import type { Platform } from "./flows/context.js";
import { runStage } from "./flows/stage.js";
import { runtimeDecoder } from "./input/runtime-decoder.js";

export const PORTABLE: Platform = {
  createSpool() {
    const chunks: Uint8Array[] = [];
    return { append: (chunk) => void chunks.push(chunk.slice()), read: () => chunks, close() {} };
  },
  createDecoder: runtimeDecoder,
  runStage,
  heapSize: () => Number.POSITIVE_INFINITY,
};
