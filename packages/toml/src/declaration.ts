import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const KEY = String.raw`(?:[\w-]+|"[^"]*"|'[^']*')(?:[ \t]*\.[ \t]*(?:[\w-]+|"[^"]*"|'[^']*'))*`;
const PAIR = new RegExp(String.raw`^${KEY}[ \t]*=[ \t]*(?:["'[{\d+-]|true|false|inf|nan|$)`);
const HEADER = new RegExp(String.raw`^\[\[?[ \t]*${KEY}[ \t]*\]\]?[ \t]*(?:#|$)`);

const { nullAs, rootKey, inferDates } = SHARED_OPTIONS;

export const declaration: FormatDeclaration = {
  name: "toml",
  title: "TOML",
  extensions: [".toml"],
  writing: {
    nullAs,
    rootKey,
    inferDates,
    tomlHeaders: {
      description: "move plain values ahead of tables, so that every table gets a [header]",
      movesKeys: true,
    },
  },
  recognize({ text, lines, isJson }) {
    const [first = "", second = ""] = lines.map((line) => line.slice(0, 1024));
    if (HEADER.test(first)) return !isJson(first) || PAIR.test(second);
    return PAIR.test(first) && !/^\s*\/[/*]/.test(text);
  },
};
