import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const START =
  /^(?:---|%YAML|%TAG|[-?](?:\s|$)|(?:"[^"]*"|'[^']*'|[^\s"'[{#][^#]*?)[ \t]*:(?:\s|$))/;

export const declaration: FormatDeclaration = {
  name: "yaml",
  title: "YAML",
  extensions: [".yaml", ".yml"],
  reading: {
    yamlVersion: {
      value: "version",
      choices: ["1.1", "1.2"],
      description: "how to read plain values such as no and 0644",
    },
  },
  writing: {
    indent: SHARED_OPTIONS.indent,
    inferDates: SHARED_OPTIONS.inferDates,
    yamlDocuments: { description: "write a list as documents" },
  },
  losses: {
    "ambiguous-scalar": {
      message: "YAML 1.1 reads this value differently; it is read as 1.2",
      hint: "--yaml-version 1.1|1.2 decides",
    },
    "loose-indentation": {
      message:
        "a line is indented less than YAML requires, and is read as going on from the one before",
      hint: "indent it further than its key",
    },
  },
  recognize({ text, lines: [first = "", second = ""], isJson }) {
    if (/^\s*\/[/*]/.test(text)) return false;
    if (/^\s*#/.test(text) && /^[[{]/.test(first)) return true;
    return isJson(first) ? second.startsWith("---") : START.test(first.slice(0, 1024));
  },
};
