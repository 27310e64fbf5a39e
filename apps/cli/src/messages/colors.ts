import picocolors from "picocolors";
import type { Terminal } from "../terminal.js";

export function colorsOf(terminal: Terminal): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(!process.env.NO_COLOR && terminal.isInteractive());
}
