import { posix } from "node:path";
import { expect, test } from "vitest";
import { FORMATS, filesIn, LIBRARIES, read } from "../repository.ts";

/** The workspace packages that each may import. */
const BELOW = {
  "packages/core": [],
  "packages/convert": ["core"],
  ...Object.fromEntries(FORMATS.map((name) => [`packages/${name}`, ["core", "convert"]])),
  "apps/cli": LIBRARIES,
};

/** `isEager` leaves out what is erased or loaded later, and so cannot make a cycle at run time. */
function importsOf(file) {
  const matches = read(file).matchAll(
    /^(?:import|export) (type )?(?:[^;"]* from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm,
  );
  return Array.from(matches, ([, type, eager, lazy]) => ({
    specifier: eager ?? lazy,
    isEager: !type && !lazy,
  }));
}

const resolve = (file, specifier) =>
  posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");

test.for(Object.entries(BELOW))("%s imports only what is below it", ([folder, below]) => {
  const { dependencies, devDependencies } = JSON.parse(read(`${folder}/package.json`));
  const declared = Object.keys({ ...dependencies, ...(folder === "apps/cli" && devDependencies) });
  const isAllowed = (file, specifier) => {
    if (specifier.startsWith(".")) return resolve(file, specifier).startsWith(`${folder}/`);
    if (specifier.startsWith("node:")) return folder === "apps/cli" || file.includes("/src/node/");
    const [, name, ours] = /^(@fsonl\/([^/]+)|[^/]+)/.exec(specifier);
    return declared.includes(name) && (!ours || below.includes(ours));
  };
  const imports = filesIn(`${folder}/src`, ".ts").flatMap((file) =>
    importsOf(file).map(({ specifier }) => [file, specifier]),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([file, specifier]) => !isAllowed(file, specifier))).toEqual([]);
});

test.for(Object.keys(BELOW))("%s has no import cycle", (folder) => {
  const [done, cycles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file) || !file.endsWith(".ts")) return;
    done.add(file);
    for (const { specifier, isEager } of importsOf(file)) {
      if (isEager && specifier.startsWith(".")) visit(resolve(file, specifier), [...trail, file]);
    }
  };
  for (const file of filesIn(`${folder}/src`, ".ts")) visit(file, []);
  expect(cycles).toEqual([]);
});
