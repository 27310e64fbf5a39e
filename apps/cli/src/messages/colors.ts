import picocolors from "picocolors";
import type { Terminal } from "../io/terminal.js";

export function colorsOf(terminal: Terminal): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(terminal.hasColor());
}
