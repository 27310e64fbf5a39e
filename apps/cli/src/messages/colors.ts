import picocolors from "picocolors";
import type { Terminal } from "../terminal.js";

export function colorsOf(terminal: Terminal): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(terminal.hasColor());
}
