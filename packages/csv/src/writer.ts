import { FsonlError } from "@fsonl/core";
import type { Context, Data, Flow } from "@fsonl/engine/internal";

export function write(_data: Data, _context: Context, _usual: string): Flow<Uint8Array> {
  throw new FsonlError("format_error", "tables are not written yet");
}
