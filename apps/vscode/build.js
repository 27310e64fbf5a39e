// Bundles the extension and its server, so that the `.vsix` needs no `node_modules`.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { licencesOf } from "../cli/licences.js";

rmSync("dist", { recursive: true, force: true });
const chunks = [];
for (const name of ["extension", "server"]) {
  const { output } = await build({
    input: `src/${name}.ts`,
    platform: "node",
    external: ["vscode"],
    output: { file: `dist/${name}.cjs`, format: "cjs", minify: true },
  });
  chunks.push(...output);
}
writeFileSync("dist/LICENSE.txt", readFileSync("../../LICENSE"));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(chunks));
