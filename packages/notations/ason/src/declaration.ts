import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const VARIANT = /[\w\xa0-\uffff]::[A-Za-z_\xa0-\uffff]/;
const LITERAL = /\b(?:[dh]"|r#"|\d[\w.]{0,80}[iuf](?:8|16|32|64)\b)/;

export const declaration: FormatDeclaration = {
  name: "ason",
  title: "ASON",
  extensions: [".ason"],
  writing: { inferDates: SHARED_OPTIONS.inferDates },
  recognize({ text, split }) {
    if (!/^\s*(?:[[{(]|\/[/*]|[^\s:]{1,200}::)/.test(text)) return false;
    const code = split("//").code.replaceAll("//", " ").trim();
    // ASON has no quoted key in braces, and none of these marks.
    if (/\{\s*""|[=@$&*]|#(?<!r#|""#)/.test(code)) return false;
    if (/^\w+::\w+$/.test(code)) return true;
    if (!/^(?:[[{(]|\w+::\w+\s*[({])/.test(code)) return false;
    const open: string[] = [];
    let hasNamedList = false;
    for (const { 0: token, index } of code.matchAll(/[[\]{}()]|""\s*:/g)) {
      if (token.length > 1) hasNamedList ||= open.at(-1) === "[";
      else if ("[{(".includes(token)) open.push(token);
      else if (open.pop() && open.length === 0 && index < code.length - 1) return false;
    }
    return hasNamedList || VARIANT.test(code) || LITERAL.test(code);
  },
};
