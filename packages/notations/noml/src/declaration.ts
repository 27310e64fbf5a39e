import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { includeRoot, allowEnv, nonFinite, rootKey } = SHARED_OPTIONS;

/** In code without its strings and comments. */
const START = /^[\s#]*(?:\[\[?[^\n,[\]=]+\]\]?[\s#]+)*(?:[\w\x80-\uffff"'. \t-]+=(?!=))/;
const HEADER = /^[ \t]*\[\[?[^\n,[\]]+\]\]?[ \t#\r]*$/gm;
const VALUE =
  /[=,[]\s*(?:env\s*\(|@\w+\s*\(|include\s*["(]|\$\{|r["#])|=\s*null\b|[,[]\s*null\s*[,\]]/;

export const declaration: FormatDeclaration = {
  name: "noml",
  title: "NOML",
  extensions: [".noml", ".nom"],
  reading: { includeRoot, allowEnv },
  writing: { nonFinite, rootKey },
  losses: {
    "env-default": {
      message: "the environment is not looked at, so the default of `env` is taken",
      hint: "--allow-env lets it be read",
    },
  },
  recognize({ text, lines: [first = ""], split }) {
    if (/^include\s*\(?\s*["'][^"']*\.noml?["']/.test(first)) return true;
    if (/^\s*(?:\/|\{)/.test(text)) return false;
    const { code, strings } = split("#");
    const hasEscape = (string: string) =>
      string[0] === '"' && string.replaceAll("\\\\", "").includes("\\u{");
    return START.test(code) && (VALUE.test(code.replace(HEADER, "")) || strings.some(hasEscape));
  },
};
