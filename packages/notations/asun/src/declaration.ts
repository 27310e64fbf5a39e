import { type FormatDeclaration, SHARED_OPTIONS } from "@fsonl/convert/kit";

/** The options that only ASUN has. */
export interface AsunOptions {
  /** How to read `_`, `null` and leading zeros, and how to write null. */
  readonly asunVersion?: "1.4" | "1.6";
  /** Give fields a hint of their type. */
  readonly asunTyped?: boolean;
  /** Indent rows, and break those that pass column 100. */
  readonly asunPretty?: boolean;
}

const asunVersion = {
  value: "edition",
  choices: ["1.4", "1.6"],
  description: "how to read _, null and 007, and to write null (default: 1.4 in writing)",
};

export const declaration: FormatDeclaration = {
  name: "asun",
  title: "ASUN",
  extensions: [".asun"],
  reading: { asunVersion },
  writing: {
    asunVersion,
    asunTyped: { description: "give fields a hint of their type" },
    asunPretty: { description: "indent rows, and break those that pass column 100" },
    nonFinite: SHARED_OPTIONS.nonFinite,
  },
  losses: {
    "ambiguous-scalar": {
      message: "ASUN 1.4 reads this value differently; it is read as 1.6",
      hint: "--asun-version 1.4|1.6 decides",
    },
    "missing-as-null": {
      message: "objects share one schema in ASUN, so a key that this one lacks becomes null",
    },
    "keys-reordered": {
      message: "objects share one schema in ASUN, so these keys are put in its order",
      hint: "--sort-keys gives all objects one order",
    },
    "object-as-string": {
      message: "no schema can describe this object, so it is written as a string of JSON",
    },
  },
  recognize({ text, split }) {
    if (!/^\s*(?:[[{]|\/\*)/.test(text)) return false;
    // Names and bindings up to the first colon that is outside all brackets.
    const code = split("//").code.replaceAll("//", " ");
    let depth = 0;
    for (const { 0: token, index } of code.matchAll(/[[\]{}():]/g)) {
      if (token === "(" || token === ")") return false;
      if (token === ":" && depth === 0) return isHeader(code.slice(0, index)) && "certain";
      if (token !== ":") depth += "[{".includes(token) ? 1 : -1;
    }
    // The header goes on past what is looked at. No JSON has a key with these after it.
    return depth > 0 && text.length >= 2 ** 16 && /^\s*\[?\s*\{\s*(?:""|\w+)\s*[,@]/.test(code);
  },
};

/** Takes away the innermost bindings until one schema is left, or something that is none. */
function isHeader(code: string): boolean {
  let header = code.replace(/\s*([,@:{}[\]?])\s*/g, "$1");
  const field = String.raw`(?:""|[^\s,@:{}[\]"\\]+)(?:@(?:\0|int|float|bool|str)\??)?`;
  const inner = new RegExp(
    String.raw`\{(?:${field},)*(?:${field})?\}|(?<=[@[:])\[(?:(?:str|int)?\??:)?(?:(?:\0|int|float|bool|str)\??)?\]`,
    "g",
  );
  if (!/^\[?\{/.test(header)) return false;
  for (let before = ""; before !== header; header = header.replace(inner, "\0")) before = header;
  return header === "\0" || header === "[\0]";
}
