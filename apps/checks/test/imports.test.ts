import { posix } from "node:path";
import { expect, test } from "vitest";
import { FOLDERS, FORMATS, filesIn, read } from "../repository.ts";

/** The workspace packages that each may import. */
const SHARED = ["core", "engine", "mapping", "convert"];
const BELOW = {
  ...Object.fromEntries(SHARED.map((name, index) => [FOLDERS[name], SHARED.slice(0, index)])),
  ...Object.fromEntries(FORMATS.map((name) => [FOLDERS[name], SHARED])),
  "packages/tools": SHARED,
  "packages/formats": [...SHARED, ...FORMATS],
  "packages/node": [...SHARED, "formats", "tools"],
  "packages/language-server": [...SHARED, "tools"],
  "apps/cli": [...SHARED, "formats", "tools", "node", "language-server"],
};

/** What is in each folder that has folders, from the bottom up. Files that are not named are on top. */
const LAYERS = {
  "packages/core/src":
    "limits.ts arguments.ts errors.ts wording.ts option-names.ts bytes json entry.ts declarations binder parser schema serializer reader node",
  "packages/engine/src": "model streams input records outline values",
  "packages/mapping/src":
    "declaration.ts cache.ts heap.ts wasm notes infer mapping.ts write read small-lists.ts",
  "packages/convert/src": "kit",
  "packages/json/src": "declaration.ts json5",
  "packages/csv/src": "declaration.ts cells.ts words.ts line-matcher.ts write",
  "packages/yaml/src": "characters.ts scalars.ts splitter.ts fast library outline write",
  "packages/node/src":
    "errors.ts host.ts files threads verify sources options.ts log tasks migrate",
  "apps/cli/src": "terminal.ts messages commands",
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
  const {
    dependencies,
    devDependencies,
    imports: own = {},
  } = JSON.parse(read(`${folder}/package.json`));
  const declared = Object.keys({ ...dependencies, ...(folder === "apps/cli" && devDependencies) });
  const isAllowed = (file, specifier) => {
    if (specifier.startsWith(".")) return resolve(file, specifier).startsWith(`${folder}/`);
    if (specifier.startsWith("#")) return specifier in own;
    if (specifier.startsWith("node:")) return folder === "apps/cli" || file.includes("/node/");
    if (folder.includes("/notations/")) return specifier === "@fsonl/convert/kit";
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

test.for(Object.keys(BELOW))(
  "the folders of %s import only those below them, types too",
  (folder) => {
    const upwards = filesIn(`${folder}/src`, ".ts").flatMap((file) =>
      importsOf(file).flatMap(({ specifier }) => {
        if (!specifier.startsWith(".") || !specifier.endsWith(".js")) return [];
        const [from, to] = [file, resolve(file, specifier)].map((path) => path.split("/"));
        const fork = from.findIndex((step, index) => step !== to[index]);
        const layers = LAYERS[from.slice(0, fork).join("/")]?.split(" ") ?? [];
        // A folder that the table lacks gets NaN, and fails.
        const rank = (step) =>
          layers.includes(step)
            ? layers.indexOf(step)
            : step.endsWith(".ts")
              ? layers.length
              : Number.NaN;
        return rank(to[fork]) <= rank(from[fork]) ? [] : [`${file} → ${specifier}`];
      }),
    );
    expect(upwards).toEqual([]);
  },
);

test("only its own package names a format other than FSONL and JSON", () => {
  const names = FORMATS.filter((name) => !name.includes("json")).join("|");
  const naming = [
    "packages/engine",
    "packages/mapping",
    "packages/convert",
    "packages/tools",
    "packages/node",
    "apps/cli",
  ]
    .flatMap((folder) => filesIn(`${folder}/src`, ".ts"))
    .filter((file) => new RegExp(`\\b(${names})\\b`, "i").test(read(file)));
  // The options that were released as part of one type, and the examples of the help.
  expect(naming).toEqual(["packages/engine/src/model/options.ts", "apps/cli/src/examples.ts"]);
});
