import { statfsSync } from "node:fs";
import { Compression, Flow, type Platform } from "@fsonl/engine/internal";
import { attempt } from "../errors.js";
import { succeeds } from "./access.js";
import type { OnRead } from "./event-loop.js";
import type { OpenFeed } from "./feeds.js";
import { FileSpool } from "./spool.js";

/** Linux's numbers for tmpfs and ramfs, whose files count against a container's memory. */
const IN_MEMORY = [0x01021994, 0x858458f6];

/** Leave most of the disk to others. Past what the system can cache, reading a copy is no faster than unpacking again. */
const SHARE_OF_DISK = 1 / 4;
const LARGEST_SPOOL = 2 ** 32;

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
  if (!Compression.ofName(path) || storedSize === undefined) return feed;
  let copy: FileSpool | undefined;
  let mayFit = true;

  function* unpacked(willReread: boolean): Flow<Uint8Array> {
    if (copy) {
      const share = Number(storedSize) / copy.size;
      return yield* copy.read((count, position) => onRead?.(count * share, position * share));
    }
    const spool = new FileSpool();
    const room = willReread && mayFit ? roomOnDisk() : 0;
    try {
      yield* Flow.map(Compression.unpack(feed.chunks(), platform), (chunk) => {
        if (!willReread) return chunk;
        // The copy only saves work, so it is given up instead of failing.
        mayFit &&= spool.size + chunk.length <= room && succeeds(() => spool.append(chunk));
        if (!mayFit) spool.close();
        return chunk;
      });
      if (spool.size > 0 && mayFit) copy ??= spool;
    } finally {
      if (spool !== copy) spool.close();
    }
  }

  const close = () => {
    copy?.close();
    copy = undefined;
    feed.close();
  };
  return { ...feed, unpacked, close };
}

/** There is none if the temporary folder is in memory. */
function roomOnDisk(): number {
  const disk = attempt(() => statfsSync(process.getBuiltinModule("node:os").tmpdir()));
  if (!disk || IN_MEMORY.includes(disk.type >>> 0)) return 0;
  return Math.min(disk.bavail * disk.bsize * SHARE_OF_DISK, LARGEST_SPOOL);
}
