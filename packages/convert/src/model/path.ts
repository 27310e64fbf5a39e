import { demand, type Path } from "@fsonl/core/internal";

const STEP = /\.?([^.[\]"\s]+)|\.?\[(\d+|"(?:[^"\\]|\\.)*")\]/y;

/** Reads a path as messages write it, such as `.items[0]["odd key"]`. */
export function parsePath(text: string): Path {
  const path: (string | number)[] = [];
  let at = text === "." ? 1 : 0;
  try {
    for (; at < text.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const [, key, index] = STEP.exec(text) ?? [];
      path.push(key ?? JSON.parse(index));
    }
  } catch {
    // Reported below.
  }
  demand(at > 0 && at === text.length, "select", 'a path such as .items[0]["odd key"]', text);
  return path;
}
