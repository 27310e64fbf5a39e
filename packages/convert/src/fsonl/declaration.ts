import type { FormatDeclaration } from "../model/format.js";

const START = /^(?:@schema\s|\/\/ @fsonl |[A-Za-z_]\w*\((?!.*\):(?:\s|$)))/;

/** Another format's note, which says that a key wraps its data. */
const WRAPPER = /^\/\/ @fsonl .*"unwrap"/;

const schema = { value: "file", description: "use and enforce this schema, in one pass" };

export const declaration: FormatDeclaration = {
  name: "fsonl",
  title: "FSONL",
  extensions: [".fsonl"],
  lines: true,
  reading: { schema },
  writing: {
    tag: {
      value: "key",
      description: "key whose value becomes the type (default: chosen from the data)",
      negation: "give all records one type",
    },
    name: {
      value: "name",
      description: "type of records that have no tag (default: record)",
      pattern: [
        /^[A-Za-z_]\w*$/,
        "a name of ASCII letters, digits and `_` that starts with no digit",
      ],
    },
    named: { description: "make every argument named" },
    schema,
    excludeSchema: { description: "with --schema, write the entries alone" },
  },
  losses: {
    "ambiguous-header": {
      message: "this directive follows entries, and may belong to a joined file that had no header",
      hint: 'if so, put the line `// @fsonl {"v":1}` above it; if not, move it above them',
    },
    "unbound-entry": {
      message: "an entry has no directive, so its positional arguments go under `$args`",
      hint: "--schema FILE names them",
    },
  },
  recognize({ text, lines: [first] }) {
    if (first === undefined) return /^\s*\/\//.test(text);
    return START.test(first.slice(0, 1024)) && !WRAPPER.test(first) && "certain";
  },
};
