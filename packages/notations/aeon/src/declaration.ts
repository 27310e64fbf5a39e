import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

const { nonFinite, rootKey, tag, name } = SHARED_OPTIONS;

/** A word that is no value. */
export const NAME = /^(?!(?:nil|true|false)$)[A-Za-z]\w*$/;
const NAME_RULE = "an ASCII letter and then letters, digits and `_`, but not nil, true or false";

export const declaration: FormatDeclaration = {
  name: "aeon",
  title: "Aeon",
  extensions: [".aeon"],
  writing: { nonFinite, rootKey: { ...rootKey, pattern: [NAME, NAME_RULE] }, tag, name },
  recognize({ text, lines: [first = ""] }) {
    const isWrapped = /^# @fsonl \{.*"unwrap"/.test(text) && /^[A-Za-z]\w*\s*:/.test(first);
    return isWrapped || /^@\s*[A-Za-z]\w*\s*\(/.test(first);
  },
};
