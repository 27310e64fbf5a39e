import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");
export const BINARY = join(ROOT, "apps/cli/dist/fsonl.js");

export const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The folder of each library, by its name. */
export const FOLDERS = Object.fromEntries(
  ["packages", "packages/notations"]
    .filter((parent) => existsSync(join(ROOT, parent)))
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => [name, `${parent}/${name}`]))
    .filter(([, folder]) => existsSync(join(ROOT, folder, "package.json"))),
);
export const LIBRARIES = Object.keys(FOLDERS).sort();
export const FORMATS = LIBRARIES.filter((name) =>
  read(`${FOLDERS[name]}/package.json`).includes('"./declaration"'),
);

/** The files below a folder whose names end in `ending`, as paths from the root. */
export function filesIn(folder, ending) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => `${folder}/${name}`);
}
