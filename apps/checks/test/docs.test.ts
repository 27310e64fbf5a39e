import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BINARY, FOLDERS, filesIn, LIBRARIES, ROOT, read } from "../repository.ts";

const PAGES = [
  "README.md",
  "conformance/README.md",
  "apps/cli/README.md",
  ...LIBRARIES.map((name) => `${FOLDERS[name]}/README.md`),
  ...filesIn("docs", ".md"),
];
const FROM_CLONE = `npx -y ${JSON.parse(read("package.json")).packageManager} -s fsonl`;

/** The system's own, since that is the one that its packages are installed for. */
const PYTHON = "/usr/bin/python3";

const NEEDS = [
  { name: "GNU parallel", sign: /^parallel /m, probe: ["parallel", "--version"] },
  { name: "Dask", sign: /^from dask/m, probe: [PYTHON, "-c", "import dask.distributed"] },
];

/**
 * A `console` block is a transcript, and a `js` block prints the `text` block after it. A `python`
 * block is the file that the transcript after it runs.
 */
function examplesOf(page) {
  const blocks = Array.from(
    read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms),
    ([, language, text]) => ({ language, text }),
  );
  return blocks.flatMap(({ language, text }, index) => {
    if (language === "js") {
      const file = "example.mjs";
      return [{ script: `node ${file}`, file, code: text, output: blocks[index + 1].text }];
    }
    if (language !== "console") return [];
    const lines = text.split("\n");
    const isTyped = (line) => /^(\$ |>( |$))/.test(line);
    const script = lines
      .filter(isTyped)
      .map((line) => line.slice(2).replace(FROM_CLONE, "fsonl"))
      .join("\n");
    const output = lines.filter((line) => !isTyped(line)).join("\n");
    if (blocks[index - 1]?.language !== "python") return [{ script, code: "", output }];
    const [, file] = script.match(/^python3 (\S+)/m);
    return [{ script, file, code: blocks[index - 1].text, output }];
  });
}

const examples = PAGES.flatMap((page) =>
  examplesOf(page).map((example, index) => ({ ...example, name: `${page}, example ${index + 1}` })),
);

test.for(examples)("$name", ({ script, file, code, output }, { skip }) => {
  for (const { name, sign, probe } of NEEDS) {
    if (!sign.test(`${script}\n${code}`) || spawnSync(probe[0], probe.slice(1)).status === 0)
      continue;
    console.warn(`${name} is not installed, so its recipe is not tested`);
    skip();
  }
  const folder = mkdtempSync(join(tmpdir(), "fsonl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  symlinkSync(join(ROOT, "apps/checks/node_modules"), join(folder, "node_modules"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "bin"));
  writeFileSync(join(folder, "bin/fsonl"), `#!/bin/sh\nexec node "${BINARY}" "$@"\n`, {
    mode: 0o755,
  });
  symlinkSync(PYTHON, join(folder, "bin/python3"));
  if (file) writeFileSync(join(folder, file), code);
  const env = { PATH: `${folder}/bin:${process.env.PATH}`, HOME: folder };
  const { stdout } = spawnSync("bash", ["-c", `exec 2>&1\n${script}`], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  expect(stdout.trimEnd()).toBe(output.trimEnd());
});

test("every link between pages leads somewhere", () => {
  const links = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  expect(links.length).toBeGreaterThan(0);
  expect(
    links.filter(
      ({ target, anchor }) =>
        !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});
