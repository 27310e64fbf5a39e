// Packs every package, and gives each a folder with its tarball and those that it needs, so that
// `npm install FOLDER/NAME/*.tgz` installs it. Usage: node pack.js FOLDER
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve(process.argv[2]);
const pnpm = (words) =>
  execSync(`pnpm --filter "@fsonl/*" ${words}`, {
    cwd: join(import.meta.dirname, "../.."),
    encoding: "utf8",
  });
const manifests = new Map(
  JSON.parse(pnpm("list --json --depth -1")).map(({ name, path }) => [
    name,
    JSON.parse(readFileSync(join(path, "package.json"), "utf8")),
  ]),
);

function neededBy(name) {
  const ours = Object.keys(manifests.get(name).dependencies ?? {}).filter((each) =>
    manifests.has(each),
  );
  return [name, ...ours.flatMap(neededBy)];
}

const short = (name) => name.replace("@fsonl/", "");
pnpm(`pack --pack-destination "${folder}"`);
for (const name of manifests.keys()) {
  rmSync(join(folder, short(name)), { recursive: true, force: true });
  mkdirSync(join(folder, short(name)));
  for (const needed of new Set(neededBy(name))) {
    const file = `fsonl-${short(needed)}-${manifests.get(needed).version}.tgz`;
    copyFileSync(join(folder, file), join(folder, short(name), file));
  }
}
