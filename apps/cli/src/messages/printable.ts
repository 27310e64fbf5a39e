/** What a terminal would obey instead of showing: control codes, and changes of direction. */
const UNSAFE =
  /[^ -~\xa0-\u{10ffff}]|[\ud800-\udfff\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const SHOWN_AS: Record<string, string | undefined> = { "\t": " ", "\r": "\\r", "\n": "\\n" };

/** Users' text as a terminal may see it. */
export function printable(text: string): string {
  const hex = (char: string) => char.charCodeAt(0).toString(16).padStart(4, "0");
  return text.replace(UNSAFE, (char) => SHOWN_AS[char] ?? `\\u${hex(char)}`);
}
