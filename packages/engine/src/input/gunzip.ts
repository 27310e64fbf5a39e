import { FsonlError } from "@fsonl/core";
import { chunksOf, Hint, Limit } from "@fsonl/core/internal";
import { Flow, toAsync } from "../streams/flow.js";
import { ZlibPump } from "./zlib-pump.js";

type Chunks = AsyncIterable<Uint8Array>;

/** Unpacks all the members of a gzip file, or throws. Errors of the source pass as they are. */
export function gunzip(chunks: Flow<Uint8Array>): Flow<Uint8Array> {
  // Asked for at run time, so that a bundle for a browser imports nothing of Node's.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib) return Flow.fromAsync(gunzipOnTheWeb(toAsync(chunks)));
  const explain = (error: Error) => explainZlib(error, zlib.gunzipSync);
  const start = () => new ZlibPump(zlib.createGunzip({ chunkSize: Limit.Block }), explain);
  return Flow.fromAsync(gunzipMembers(toAsync(chunks), start));
}

/** zlib goes on from one member to the next, but stops at padding, so it is started again after that. */
async function* gunzipMembers(chunks: Chunks, start: () => ZlibPump): Chunks {
  let pump: ZlibPump | undefined = start();
  try {
    for await (let rest of chunks) {
      while (rest.length > 0) {
        if (!pump) {
          const member = rest.findIndex((byte) => byte !== 0);
          if (member < 0) break;
          rest = rest.subarray(member);
          pump = start();
        }
        rest = yield* pump.write(rest);
        if (rest.length > 0) {
          pump.close();
          pump = undefined;
        }
      }
    }
    if (pump) yield* pump.end();
  } finally {
    pump?.close();
  }
}

function explainZlib({ message }: Error, gunzipSync: (text: string) => unknown): FsonlError {
  // All damage has one code, so zlib is asked how it words data that is no member at all.
  try {
    gunzipSync("not gzip");
  } catch (foreign) {
    if (message === (foreign as Error).message) {
      const hint = "`gzip -dc` gives the part that comes before it";
      return new FsonlError("encoding_error", "the input holds other data besides gzip", { hint });
    }
  }
  return new FsonlError("encoding_error", `the gzip data is cut off or damaged: ${message}`, {
    hint: "fetch the file again; `gzip -dc` gives the part that can be read",
  });
}

/** The web's standard allows one member, and makes anything after it an error. */
async function* gunzipOnTheWeb(chunks: Chunks): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  let sourceFailure: { error: unknown } | undefined;
  /** The last four bytes, in which a member states the size of its content, modulo 2 ** 32. */
  let statedSize = 0;
  let size = 0;
  const compressed = new ReadableStream({
    async pull(controller) {
      const step = await iterator.next().catch((error) => {
        sourceFailure = { error };
        throw error;
      });
      if (step.done) return controller.close();
      for (const byte of step.value.subarray(-4)) statedSize = (statedSize >>> 8) | (byte << 24);
      controller.enqueue(step.value.slice());
    },
    cancel: async () => void (await iterator.return?.()),
  });
  try {
    for await (const chunk of chunksOf(compressed.pipeThrough(new DecompressionStream("gzip")))) {
      size = (size + chunk.length) | 0;
      yield chunk;
    }
  } catch {
    throw sourceFailure ? sourceFailure.error : notOneMember();
  }
  // Some runtimes stop after a member without a word.
  if (size !== statedSize) throw notOneMember();
}

function notOneMember(): FsonlError {
  const reason = "the gzip data is cut off or damaged, or goes on after its first member";
  const hint = Hint.join(
    "this runtime reads one member only; Node and the `fsonl` command read them all",
    "`gzip -dc` gives the part that can be read",
  );
  return new FsonlError("encoding_error", reason, { hint });
}
