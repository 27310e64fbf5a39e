import { decodeText } from "@fsonl/core/internal";
import { createContext, Input, runAsync } from "@fsonl/engine/internal";
import { openFeed } from "../files/feeds.js";
import { nodePlatform } from "./platform.js";

/** The first text of a file, unpacked and decoded, for telling what it is. Nothing if it cannot be read. */
export async function startOfFile(path: string, size = 256): Promise<string | undefined> {
  try {
    const feed = openFeed(path);
    const input = new Input(feed, createContext({}, nodePlatform()));
    const head = await runAsync(input.head((bytes) => bytes.length >= size)).finally(() => {
      input.close();
      feed.close();
    });
    return decodeText(head.subarray(0, size));
  } catch {
    return undefined;
  }
}
