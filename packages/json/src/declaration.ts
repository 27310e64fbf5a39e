import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { indent, nonFinite } = SHARED_OPTIONS;

export const declaration: FormatDeclaration = {
  name: "json",
  title: "JSON",
  extensions: [".json"],
  writing: { indent, nonFinite },
  recognize({ text, lines: [first = ""], isJson }) {
    if (/^\s*\/[/*]/.test(text)) return /^(\/\*|[[{])/.test(first);
    return !/^\s*#/.test(text) && (/^[[{]/.test(first) || (first !== "" && isJson(first)));
  },
};

/** JSON with comments. The JSON reader reads it too, so it needs no `recognize`. */
export const withComments: FormatDeclaration = {
  name: "jsonc",
  title: "JSONC",
  extensions: [".jsonc"],
  writing: declaration.writing,
};

/** Its unmarked text could as well be YAML or a notation, so it is never guessed. */
export const json5: FormatDeclaration = {
  name: "json5",
  title: "JSON5",
  extensions: [".json5"],
  writing: { indent },
};
