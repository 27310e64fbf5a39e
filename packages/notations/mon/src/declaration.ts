import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { includeRoot, nonFinite, rootKey } = SHARED_OPTIONS;

const MARKS = /#(?:struct|enum)\b|\.\.\.\*|&\w+\s*:|\$\w+\.\w|::\s*[\w.[\], ]{1,200}=/;

export const declaration: FormatDeclaration = {
  name: "mon",
  title: "MON",
  extensions: [".mon"],
  reading: { includeRoot },
  writing: { nonFinite, rootKey },
  losses: {
    "ambiguous-scalar": {
      message: "this escape is read as in JSON, while MON's own reader keeps it as it is typed",
      hint: "write the character itself",
    },
  },
  recognize({ text, lines: [first = "", second], isJson, split }) {
    if (/^\s*#/.test(text)) return false;
    if (/^\/\/ @fsonl .*"unwrap"/.test(first)) return second?.startsWith("{") === true && "certain";
    if (/^import\s*(?:\{[^:]*$|\{[^:}]*\}\s*from\b|\*\s*as\b)/.test(first)) return "certain";
    return first.startsWith("{") && !isJson(first) && MARKS.test(split("//").code);
  },
};
