import type { Preview } from "./messages.js";

/** The most bytes that an editor is given whole. */
export const EDITABLE_SIZE = 1_000_000;

const PREVIEW_SIZE = 64_000;

/** All of a small text, and the first lines of a large one. */
export async function previewOf(blob: Blob): Promise<Preview> {
  if (blob.size <= EDITABLE_SIZE) return { text: await blob.text(), isWhole: true };
  const start = await blob.slice(0, PREVIEW_SIZE).text();
  // With no line ending to cut at, drop the last character, which may be incomplete.
  return { text: start.slice(0, start.lastIndexOf("\n") || -1), isWhole: false };
}
