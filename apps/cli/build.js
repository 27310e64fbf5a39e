// Bundles the command, so that it installs with no dependencies and starts quickly. It is
// CommonJS because Node's loader for ES modules takes as long as converting a small file.
// `node build.js --readable` keeps the names, for profiling.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { licencesOf } from "./licences.js";

/**
 * Commander requires these at once. The first loads all of Node's networking for a feature that we
 * do not use, and the second opens the standard streams.
 */
const LIGHTER = {
  "node:child_process":
    'new Proxy({}, { get: (_, name) => process.getBuiltinModule("child_process")[name] })',
  "node:process": "process",
};

const isReadable = process.argv.includes("--readable");

const { output } = await build({
  input: { main: "launch/entry.js" },
  // What the entry imports is then one file, which the later ones share. Each file costs time.
  preserveEntrySignatures: "allow-extension",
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
      // The library starts no thread from a bundle, but this one has a worker of its own.
      name: "own-worker",
      load: (id) =>
        /threads[\\/]worker-file\.js$/.test(id)
          ? 'export const workerFile = () => import.meta.dirname + "/../worker.js";'
          : null,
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
    externalLiveBindings: false,
    // This makes each a function for the loader, which is spared a copy of its text.
    postBanner: "(function (exports, require, module, __filename, __dirname) {",
    postFooter: "})",
  },
});
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
// Each way in has its own copy of the loader, which is one file less to find and read.
const loader = readFileSync("launch/load.cjs", "utf8");
writeFileSync("dist/load.js", `${loader}module.exports = { load, loaded };\n`);
writeFileSync("dist/worker.js", `${loader}load("main.js").work();\n`);
writeFileSync("dist/fsonl.js", `#!/usr/bin/env node\n${loader}load("main.js").main();\n`, {
  mode: 0o755,
});
if (output.some(({ code }) => /\P{ASCII}/u.test(code)))
  throw new Error("the loader reads only ASCII");
// A cache holds only for the flags that it was made with, and most runs have none.
const { NODE_OPTIONS: _, ...env } = process.env;
execFileSync(process.execPath, ["launch/warm.cjs"], {
  env,
  stdio: ["ignore", "ignore", "inherit"],
});

writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(output));
