import { execFileSync } from "node:child_process";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { BINARY, FOLDERS, LIBRARIES, read } from "../repository.ts";

const ENTRIES = [
  ...LIBRARIES.map((name) => [name, "index"]),
  ["core", "node/index"],
  ["convert", "kit"],
  ["json", "json5/index"],
];

/** The top-level statements of a declaration file, without comments or private members. */
function statementsOf(file) {
  const text = read(file)
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/^ +private .*\n/gm, "");
  return text.trim().split(/\n(?=\w)/);
}

/** The declaration file that an import names. */
function resolve(file, specifier) {
  const [, name, entry = "index"] = /^@fsonl\/(\w+)(?:\/(\w+))?$/.exec(specifier) ?? [];
  if (name) return `${FOLDERS[name]}/dist/${entry}.d.ts`;
  return posix.join(posix.dirname(file), specifier).replace(/js$/, "d.ts");
}

/** Adds the declaration of `name` as `file` sees it, and those of all that it mentions. */
function collect(file, name, found) {
  for (const statement of statementsOf(file)) {
    const [, names, from] =
      /^(?:import|export) (?:type )?\{([^}]*)\} from "(\.[^"]+|@fsonl\/[^"]+)"/.exec(statement) ??
      [];
    if (names?.match(/\w+/g).includes(name)) collect(resolve(file, from), name, found);
    // One `const` may declare several names.
    const declares = new RegExp(
      `^(?:export )?(?:declare )?(?:(?:class|const|function|interface|type) |const .*, (?=\\w+: \\(this))${name}\\b`,
    );
    const text = statement.replace(/^(export )?(declare )?/, "");
    if (!declares.test(statement) || found.has(text)) continue;
    found.add(text);
    for (const word of new Set(text.match(/\b[A-Z]\w*/g))) collect(file, word, found);
  }
}

function describeLibraries() {
  const found = new Set();
  return ENTRIES.map(([name, entry]) => {
    const file = `${FOLDERS[name]}/dist/${entry}.d.ts`;
    const exports = Array.from(read(file).matchAll(/\{([^}]*)\}/g), ([, list]) =>
      list.replaceAll("type ", "").match(/\w+/g),
    )
      .flat()
      .sort();
    const before = found.size;
    for (const each of exports) collect(file, each, found);
    return [
      `## @fsonl/${name}${entry === "index" ? "" : `/${entry.replace("/index", "")}`}: ${exports.join(", ")}`,
      ...[...found].slice(before).sort(),
    ].join("\n");
  });
}

function describeCommand(words) {
  const help = execFileSync(process.execPath, [BINARY, ...words, "--help"], { encoding: "utf8" });
  const flags = help.match(/(?<=^ {2})-\S+(?: \S+)*/gm).sort();
  const commands = /^Commands:\n(.*?)\n\n/ms.exec(help)?.[1].match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
  return [
    [`## ${help.split("\n")[0]}`, ...flags].join("\n"),
    ...commands.flatMap((command) => describeCommand([...words, command])),
  ];
}

test("the exports and the flags are those that were promised", async () => {
  await expect(
    `${[...describeLibraries(), ...describeCommand([])].join("\n\n")}\n`,
  ).toMatchFileSnapshot("public-api.txt");
});

test("no public type has an `any`", () => {
  expect(describeLibraries().join("\n")).not.toMatch(/(?<!"|readonly )\bany\b/);
});
