import { FsonlError } from "@fsonl/core";
import type { Context, Data, Input, Task } from "@fsonl/engine/internal";

export function read(_input: Input, _context: Context, _usual: string): Task<Data> {
  throw new FsonlError("format_error", "tables are not read yet");
}
