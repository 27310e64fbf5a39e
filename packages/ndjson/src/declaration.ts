import { type FormatDeclaration, type Head, SHARED_OPTIONS } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "ndjson",
  title: "NDJSON",
  extensions: [".jsonl", ".ndjson"],
  lines: true,
  writing: { nonFinite: SHARED_OPTIONS.nonFinite },
  recognize(head) {
    const { text, lines, expectsRecords, isJson } = head;
    const [first, second] = lines as (string | undefined)[];
    if (first === undefined) return text.trim() === "";
    // A log with a prefix on each line could be taken for another format, so claim it outright.
    if (text.startsWith("\x1e") || lines.every((line) => hasPrefix(line, head))) return "certain";
    if (/^\s*(\/[/*]|#)/.test(text)) return false;
    // One line with one object is a document, unless records are expected.
    if (isJson(first)) {
      return second === undefined
        ? expectsRecords && first.startsWith("{")
        : !second.startsWith("/*");
    }
    // A first line that is truncated, or longer than the head, starts like the record after it.
    return (
      first.startsWith('{"') &&
      (second === undefined ? expectsRecords : second.startsWith('{"') && !/[[,]$/.test(first))
    );
  },
};

/** Whether a line is a time, perhaps more words, and then a record. In a mapping a colon would be last. */
function hasPrefix(line: string, { isJson }: Head): boolean {
  const [prefix = ""] =
    /^[^{"'#=]*\d\d:\d\d[^{"']*[^{"':-]\s(?=\{")/.exec(line.slice(0, 256)) ?? [];
  return prefix !== "" && !/^-\s|^[\w-]+:\s/.test(prefix) && isJson(line.slice(prefix.length));
}
