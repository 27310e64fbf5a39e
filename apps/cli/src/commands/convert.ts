import type { Loss } from "@fsonl/convert";
import { Flow } from "@fsonl/engine/internal";
import { runConversion } from "@fsonl/node/internal";
import { terminal } from "../terminal.js";
import { type Flags, orStdin, toOptions } from "./flags.js";

/** Live reporting starts after this long. A shorter conversion prints everything at its end. */
const LIVE_DELAY_MILLISECONDS = 400;

// Loading the colours opens `process.stdout`, which takes a tenth of a small conversion's time.
const loadLive = () => import("../messages/live.js");

export async function convert(given: string[], flags: Flags): Promise<number> {
  const paths = orStdin(given);
  const { output = "-" } = flags;
  const name = paths.length === 1 ? paths[0].replace(/^-$/, "<stdin>") : undefined;
  const state = {
    losses: new Map<string, Loss>(),
    isWaiting: false,
    lastInput: Date.now(),
    bytes: 0,
    bytesDone: 0,
  };
  let live: ReturnType<typeof startLive> | undefined;
  const startLive = async () => new (await loadLive()).LiveReporter(state, name, output !== "-");
  let timer: NodeJS.Timeout | undefined;
  const onUpdate = (update: Partial<typeof state>) => {
    Object.assign(state, update);
    timer ??= setTimeout(() => {
      if (!flags.quiet) live = startLive();
    }, LIVE_DELAY_MILLISECONDS);
  };
  const stdin = () => {
    const feed = terminal.stdin();
    const note = (chunk: Uint8Array) => {
      state.lastInput = Date.now();
      return chunk;
    };
    return { ...feed, chunks: () => Flow.map(feed.chunks(), note) };
  };
  const options = await toOptions(flags);
  const host = { ...terminal, stdin };
  const result = await runConversion(paths, output, options, host, {
    onLoss: (loss) => onUpdate({ losses: state.losses.set(loss.code, loss) }),
    onWait: (isWaiting) => isWaiting !== state.isWaiting && onUpdate({ isWaiting }),
    onProgress: (bytesDone, bytes) => onUpdate({ bytesDone, bytes }),
  }).finally(async () => {
    clearTimeout(timer);
    (await live)?.stop();
  });
  if (flags.quiet || result.losses.length + result.notices.length === 0) return 0;
  (await (live ?? startLive())).finish(result.notices);
  return 0;
}
