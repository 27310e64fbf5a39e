import { FsonlError } from "@fsonl/core";
import type { Update } from "../messages.js";
import { EDITABLE_SIZE, previewOf } from "../preview.js";

type Tell = (update: Update) => void;

const MS_BETWEEN_UPDATES = 100;

/** Opens a file afresh for each reading, so that it is never held in memory, and tells the progress. */
export function withProgress(file: Blob, tell?: Tell): () => AsyncIterable<Uint8Array> {
  let [pass, lastUpdate] = [1, 0];
  return async function* () {
    const reader = file.stream().getReader();
    try {
      for (let size = 0; size < file.size; ) {
        const { value } = await reader.read().catch(refuseUnreadable);
        if (!value) refuseUnreadable();
        size += value.length;
        const isLast = size === file.size;
        if (isLast || performance.now() - lastUpdate > MS_BETWEEN_UPDATES) {
          lastUpdate = performance.now();
          tell?.({ type: "progress", pass, fraction: size / file.size });
        }
        if (isLast) pass++;
        yield value;
      }
    } finally {
      reader.cancel().catch(() => {});
    }
  };
}

function refuseUnreadable(): never {
  const hint = "if it has changed since it was opened, open it again";
  throw new FsonlError("file_error", "the file cannot be read", { hint });
}

/** Gathers chunks in a blob, which the browser may keep on disk. A large one is previewed early. */
export async function collect(chunks: AsyncIterable<Uint8Array>, tell?: Tell): Promise<Blob> {
  const blobs: Blob[] = [];
  let [batch, size]: [BlobPart[], number] = [[], 0];
  for await (const chunk of chunks) {
    batch.push(chunk as Uint8Array<ArrayBuffer>);
    size += chunk.length;
    if (size <= EDITABLE_SIZE) continue;
    blobs.push(new Blob(batch));
    [batch, size] = [[], 0];
    if (blobs.length === 1) tell?.({ type: "preview", preview: await previewOf(blobs[0]) });
  }
  return new Blob([...blobs, ...batch]);
}
