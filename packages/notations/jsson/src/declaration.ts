import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { includeRoot, nullAs, rootKey } = SHARED_OPTIONS;

const WORD = String.raw`[A-Za-z_\x80-\uffff][\w\x80-\uffff]*`;
const OPENING = `^[ \\t]*(?:${WORD}[ \\t]*(?:[{[]|:=)|@preset\\b)`;

export const declaration: FormatDeclaration = {
  name: "jsson",
  title: "JSSON",
  extensions: [".jsson"],
  reading: { includeRoot },
  writing: { nullAs, rootKey },
  losses: {
    "ambiguous-scalar": { message: "JSSON reads this value in a way that may surprise" },
    "non-finite": { message: "{to} has no NaN or infinity, so it is written as a string" },
    "value-generated": {
      message: "a generator's value is made up, from a sequence that is the same on every run",
      hint: "write the value itself",
    },
  },
  recognize({ text, lines, split }) {
    const [first = "", second = ""] = lines.map((line) => line.slice(0, 1024));
    if (/^\/\/ @fsonl .*"unwrap"/.test(first)) return !second.startsWith("{") && "certain";
    if (/^\s*(?:#|\/\*)/.test(text) || !/^[^\s[{"]/.test(first)) return false;
    if (/^include\s*"[^"]*\.jsson"/.test(first)) return true;
    // A key of YAML may have brackets in it, and a log's line may start with a word and some.
    if (new RegExp(OPENING).test(first))
      return !/^[^"={]*\]\s*\S|\}:(?:\s|$)|\{"[^"]*":/.test(first);
    if (!new RegExp(`^${WORD}\\s*=`).test(first)) return false;
    const { code } = split("//");
    const hasMarks =
      /\/\/|[\w")]\s*\.\.\s*[\w"(-]/.test(code) || new RegExp(OPENING, "m").test(code);
    return hasMarks && !/[#']/.test(code);
  },
};
