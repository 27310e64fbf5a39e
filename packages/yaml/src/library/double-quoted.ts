import { CST } from "yaml";

const ESCAPE = /\\(?:\r?\n((?:[ \t]*\r?\n)+)|.)/gs;

/**
 * Empty lines after an escaped line break are line feeds, but the library folds the first into a
 * space. Returns the right value of a double-quoted string that may have any.
 */
export function rereadDoubleQuoted(written: string): string | undefined {
  if (!/\\\r?\n[ \t]*\r?\n/.test(written)) return undefined;
  const source = written.replace(ESCAPE, (whole, empty?: string) =>
    empty ? `${empty.replace(/[^\n]*\n/g, "\\n")}\\\n` : whole,
  );
  return CST.resolveAsScalar({ type: "double-quoted-scalar", offset: 0, indent: 0, source })?.value;
}
