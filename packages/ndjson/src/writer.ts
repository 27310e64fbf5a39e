import { type Context, compactStage, type Data, type Flow, map } from "@fsonl/engine/internal";

export function write(data: Data, context: Context): Flow<Uint8Array> {
  const lines = context.platform.runStage(compactStage(data.shape, context), data.blocks(false));
  return map(lines, (block) => block.bytes);
}
