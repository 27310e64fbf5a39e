import type { FormatDeclaration } from "../model/format.js";
import { SHARED_OPTIONS } from "../model/options.js";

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
    tag: SHARED_OPTIONS.tag,
    name: SHARED_OPTIONS.name,
    named: { description: "make every argument named" },
    flat: { description: "write a line for each value, to grep, diff and edit" },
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
