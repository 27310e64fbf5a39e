import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");
export const BINARY = join(ROOT, "apps/cli/dist/fsonl.js");
export const LIBRARIES = readdirSync(join(ROOT, "packages"));
export const FORMATS = LIBRARIES.filter((name) => name !== "core" && name !== "convert");

export const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The files below a folder whose names end in `ending`, as paths from the root. */
export function filesIn(folder, ending) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => `${folder}/${name}`);
}
