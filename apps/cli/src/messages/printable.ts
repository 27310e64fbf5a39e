/** What a terminal would obey instead of showing: control codes, and changes of direction. */
const UNSAFE =
  /[^ -~\xa0-\u{10ffff}]|[\ud800-\udfff\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const LONGEST_PATH = 200;

/** Users' text as a terminal may see it. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => {
    if (char === "\t") return " ";
    return char === "\r"
      ? "\\r"
      : char === "\n"
        ? "\\n"
        : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function shorten(path: string): string {
  return path.length > LONGEST_PATH ? `${path.slice(0, LONGEST_PATH)}…` : path;
}
