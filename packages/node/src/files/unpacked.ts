import { type Flow, map, type Platform, Replay, unpack } from "@fsonl/engine/internal";
import { compressionOf } from "./compression.js";
import type { OnRead } from "./event-loop.js";
import type { OpenFeed } from "./feeds.js";
import { OptionalSpool } from "./spool.js";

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
  let copy: OptionalSpool | undefined;
  let mayFit = true;

  function* unpacked(willReread: boolean): Flow<Uint8Array> {
    if (copy) {
      const share = Number(storedSize) / copy.size;
      let position = 0;
      return yield* map(copy.read(), (chunk) => {
        position += chunk.length;
        onRead?.(chunk.length * share, position * share);
        return chunk;
      });
    }
    const spool = new OptionalSpool();
    const replay = new Replay(unpack(feed.chunks(), platform), { createSpool: () => spool });
    try {
      yield* replay.read(willReread && mayFit);
      if (spool.size > 0 && !spool.hasGivenUp) copy ??= spool;
    } finally {
      if (spool.hasGivenUp) mayFit = false;
      if (spool !== copy) replay.close();
    }
  }

  const close = () => {
    copy?.close();
    copy = undefined;
    feed.close();
  };
  return { ...feed, unpacked, close };
}
