import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/engine";

const START = /^(?:@schema\s|\/\/ @fsonl |[A-Za-z_]\w*\((?!.*\):(?:\s|$)))/;

/** What `grep` puts before a line: the file's name, the line's number, or both. */
export const GREP_PREFIX = /^(?:[^\s:]+\.fsonl[\w.]*:(?:\d+:)?|\d+:)(?:@schema\s|[A-Za-z_]\w*\()/;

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
    stream: { description: "write records as they arrive, declaring types as they are needed" },
    excludeSchema: { description: "with --schema, write the entries alone" },
  },
  losses: {
    "ambiguous-header": { message: "it is not clear which header a directive belongs to" },
    "ambiguous-directive": { message: "it is not clear which directive an entry belongs to" },
    "unbound-entry": { message: "an entry has no directive" },
  },
  recognize({ text, lines: [first] }) {
    if (first === undefined) return /^\s*\/\//.test(text);
    if (GREP_PREFIX.test(first.slice(0, 1024))) return "certain";
    return START.test(first.slice(0, 1024)) && !WRAPPER.test(first) && "certain";
  },
};
