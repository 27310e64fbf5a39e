export const TAKE_SCHEMA = "if this is a piece of a file, pass that file as --schema";

/** The reasons to think that lines which say what entries mean were cut off, moved or mixed. */
export const DOUBTS = {
  joinedFile: {
    code: "ambiguous-header",
    message: "this directive follows entries, and may belong to a joined file that had no header",
    hint: 'if so, put the line `// @fsonl {"v":1}` above it; if not, move it above them',
  },
  lostTag: {
    code: "ambiguous-header",
    message:
      "a header names a tag but has no directive under it, so this one may have lost its tag",
    hint: "if the file was sorted, pass the unsorted one as --schema",
  },
  lostHeader: {
    code: "ambiguous-header",
    message: "this directive is of a document or a flat file, whose header is missing",
    hint: TAKE_SCHEMA,
  },
  twoWays: {
    code: "ambiguous-directive",
    message: "a type is declared in two ways, and these entries may belong to either",
    hint: "if files were sorted together, start again from them, and join them first: `fsonl convert A B -o ALL.fsonl`",
  },
  positional: {
    code: "unbound-entry",
    message: "an entry has no directive, so its positional arguments go under `$args`",
    hint: TAKE_SCHEMA,
  },
  untagged: {
    code: "unbound-entry",
    message:
      "an entry called `record` has no directive, so it gets a `type` that it may not have had",
    hint: TAKE_SCHEMA,
  },
  lateDirective: {
    code: "unbound-entry",
    message: "this directive comes after entries of its type, which were read without it",
    hint: "pass the file as its own --schema, or sort with LC_ALL=C, which puts directives first",
  },
} as const;

export type Doubt = (typeof DOUBTS)[keyof typeof DOUBTS];
