import fc from "fast-check";

const PIECES = [
  ..."\n\n \t:#-.,'\"\\=[{01e_\r\x7f\x85\u2028é😀",
  "no",
  "null",
  "---",
  '"""',
  "'''",
  "2031-10-06",
  "a",
  "a",
];
const texts = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 5 })
  .map((parts) => JSON.stringify(parts.join("")));
const keys = fc.oneof(
  texts,
  fc.constantFrom(
    '"type"',
    '"a"',
    '"b"',
    '"10"',
    '"2"',
    '"__proto__"',
    '"items"',
    '"<<"',
    '"value"',
  ),
);
const EXACT = [
  "0",
  "-7",
  "2.0",
  "9007199254740993",
  "0.10000000000000000555",
  "-1.5e+30",
  "true",
  "false",
  `"${"long ".repeat(20)}"`,
];

/** JSON values as compact text. `extras` are further scalars. */
export function jsonTexts(extras = []) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...EXACT, ...extras),
      texts,
      tie("object"),
      tie("array"),
    ),
    array: fc
      .oneof(fc.array(tie("value"), { maxLength: 3 }), fc.array(tie("object"), { maxLength: 3 }))
      .map((items) => `[${items}]`),
    object: fc
      .uniqueArray(fc.tuple(keys, tie("value")), { maxLength: 4, selector: ([key]) => key })
      .map((members) => `{${members.map((pair) => pair.join(":"))}}`),
  }));
}

/** Aeon and JSSON write a float with its point moved, which keeps its digits. */
export const withoutExponent = (text) => text.replaceAll("-1.5e+30", `-15${"0".repeat(29)}.0`);
