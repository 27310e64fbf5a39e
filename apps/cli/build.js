// Bundles the command, so that it installs with no dependencies and starts quickly. It is
// CommonJS because Node's loader for ES modules takes as long as converting a small file.
// `node build.js --readable` keeps the names, for profiling.
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { build } from "rolldown";

/**
 * Commander requires these at once. The first loads all of Node's networking for a feature that we
 * do not use, and the second opens the standard streams.
 */
const LIGHTER = {
  "node:child_process":
    'new Proxy({}, { get: (_, name) => process.getBuiltinModule("child_process")[name] })',
  "node:process": "process",
};

/** What nearly every run needs is one file: each further file costs time, and hot loops share a scope. */
const COMMON = [
  /\/packages\/(core|convert|formats|ndjson|json)\/(?!dist\/kit\/)/,
  /\/packages\/.*\/dist\/declaration\.js/,
  /\/packages\/node\/dist\/(problem|hints|host|threads\/|sources\/(?!start)|tasks\/(convert|output|join|idle))/,
  /\/packages\/node\/dist\/files\/(?!compare|find|folders|glob|paths)/,
  /^src\/(commands\/(convert|flags)|messages\/printable)/,
];

const isReadable = process.argv.includes("--readable");

const isCommon = (id) =>
  COMMON.some((pattern) => pattern.test(relative(".", id).replaceAll(sep, "/")));

const { output } = await build({
  input: { main: "src/main.ts", worker: "../../packages/node/dist/worker.js" },
  platform: "node",
  checks: { ineffectiveDynamicImport: false },
  plugins: [
    {
      // The command never reads synchronously, so it can load the YAML library when a text needs it.
      name: "late-yaml",
      resolveId(id, importer) {
        return id === "@fsonl/yaml" ? this.resolve("@fsonl/yaml/internal", importer) : null;
      },
    },
    {
      name: "lighter-builtins",
      resolveId: (id) => (id in LIGHTER ? `\0${id}` : null),
      load: (id) => (id.slice(1) in LIGHTER ? `module.exports = ${LIGHTER[id.slice(1)]};` : null),
    },
  ],
  output: {
    dir: "dist",
    cleanDir: true,
    format: "cjs",
    dynamicImportInCjs: false,
    entryFileNames: "chunks/[name].js",
    chunkFileNames: "chunks/[name].js",
    minify: {
      compress: !isReadable,
      mangle: !isReadable,
      codegen: { asciiOnly: true, removeWhitespace: !isReadable },
    },
    comments: false,
    codeSplitting: { groups: [{ name: "common", test: isCommon }] },
  },
});
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
copyFileSync("launch/load.cjs", "dist/load.js");
writeFileSync("dist/worker.js", 'require("./load.js").load("worker.js");\n');
writeFileSync(
  "dist/fsonl.js",
  '#!/usr/bin/env node\nrequire("./load.js").load("main.js").main();\n',
  { mode: 0o755 },
);
if (output.some(({ code }) => /\P{ASCII}/u.test(code)))
  throw new Error("the loader reads only ASCII");
// A cache holds only for the flags that it was made with, and most runs have none.
const { NODE_OPTIONS: _, ...env } = process.env;
execFileSync(process.execPath, ["launch/warm.cjs"], {
  env,
  stdio: ["ignore", "ignore", "inherit"],
});

// The bundle holds other people's code, so it carries their licences.
const modules = output.flatMap((chunk) => chunk.moduleIds ?? []);
const folders = new Set(
  modules.flatMap((id) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
);
const notices = [...folders].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, "utf8").trim()}\n`;
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
