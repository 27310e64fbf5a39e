import type { Head } from "@fsonl/convert/kit";

const SIZE = 2 ** 16;

/** The strings of all our formats. The head may end inside one. */
const STRING =
  /"""(?:[^\\]|\\.?)*?(?:"{3,5}|$)|'{3}.*?(?:'{3,5}|$)|"(?:[^"\\]|\\.?)*"?|'[^'\n]*'|`[^`]*`?/s;

/** Tells the code at the start of an input from its strings and comments, as well as can be before its format is known. */
export function splitCode(text: string, marker: "#" | "//"): ReturnType<Head["split"]> {
  const comment = marker === "#" ? /#[^\n]*/ : /\/\/[^\n]*|\/\*.*?(?:\*\/|$)/;
  const strings: string[] = [];
  const pattern = new RegExp(`(${comment.source})|${STRING.source}`, "gs");
  const code = text.slice(0, SIZE).replace(pattern, (found, isComment) => {
    if (isComment) return marker;
    strings.push(found);
    return found[0].repeat(2);
  });
  return { code, strings };
}
