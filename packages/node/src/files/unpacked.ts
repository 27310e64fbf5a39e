import { type Flow, map, type Platform, unpack } from "@fsonl/engine/internal";
import { compressionOf } from "./compression.js";
import type { OnRead } from "./event-loop.js";
import type { OpenFeed } from "./feeds.js";
import { createDiskSpool, type FileSpool } from "./spool.js";

/**
 * Lets a compressed file that is read several times be unpacked only once, into the temporary folder.
 * Where that has no room, it is unpacked each time.
 */
export function unpackingOnce(
  path: string,
  feed: OpenFeed,
  platform: Platform,
  onRead?: OnRead,
): OpenFeed {
  const { size: storedSize } = feed;
  if (!compressionOf(path) || storedSize === undefined) return feed;
  let copy: { spool: FileSpool; size: number } | undefined;
  let mayFit = true;

  function* unpacked(willReread: boolean): Flow<Uint8Array> {
    if (copy) {
      const share = Number(storedSize) / copy.size;
      let position = 0;
      return yield* map(copy.spool.read(), (chunk) => {
        position += chunk.length;
        onRead?.(chunk.length * share, position * share);
        return chunk;
      });
    }
    let spool = willReread && mayFit ? createDiskSpool() : undefined;
    let size = 0;
    try {
      yield* map(unpack(feed.chunks(), platform), (chunk) => {
        size += chunk.length;
        try {
          spool?.append(chunk);
        } catch {
          spool?.close();
          [spool, mayFit] = [undefined, false];
        }
        return chunk;
      });
      if (spool && !copy) [copy, spool] = [{ spool, size }, undefined];
    } finally {
      spool?.close();
    }
  }

  const close = () => {
    copy?.spool.close();
    copy = undefined;
    feed.close();
  };
  return { ...feed, unpacked, close };
}
