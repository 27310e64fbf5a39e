import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { indent, nonFinite } = SHARED_OPTIONS;

export const declaration: FormatDeclaration = {
  name: "json",
  title: "JSON",
  extensions: [".json", ".jsonc"],
  writing: { indent, nonFinite },
  recognize({ text, lines: [first = ""], isJson }) {
    if (/^\s*\/[/*]/.test(text)) return /^(\/\*|[[{])/.test(first);
    return !/^\s*#/.test(text) && (/^[[{]/.test(first) || (first !== "" && isJson(first)));
  },
};
