import { findFormat } from "@fsonl/formats";
import type { Settings } from "../controls.js";
import { EDITABLE_SIZE } from "../preview.js";

/** What an example or a shared link puts in the page. `from` is `""` to detect the format. */
export interface State {
  readonly text: string;
  readonly from: string;
  readonly to: string;
  readonly settings: Settings;
}

const COMPRESSION = "deflate";

/** A fragment such as `from=&to=json&indent=4&input=…`, with the text packed. */
export async function toFragment({ text, from, to, settings }: State): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream(COMPRESSION));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const input = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const fields = Object.entries(settings).map(([flag, value]) => [flag, String(value)]);
  return String(new URLSearchParams([["from", from], ["to", to], ...fields, ["input", input]]));
}

/** The state in a fragment, or nothing if it is damaged. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  const fields = Object.fromEntries(new URLSearchParams(fragment));
  const { from = "", to = "", input = "", ...settings } = fields;
  const target = findFormat(to);
  const text = await unpack(input).catch(() => undefined);
  if (!target || text === undefined) return undefined;
  return { text, from: findFormat(from)?.name ?? "", to: target.name, settings };
}

async function unpack(input: string): Promise<string> {
  const binary = atob(input.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  let size = 0;
  // A short link can unpack to gigabytes.
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > EDITABLE_SIZE) throw new RangeError("the link holds too much");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(COMPRESSION));
  return new Response(stream.pipeThrough(limit)).text();
}
