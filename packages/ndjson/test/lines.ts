import fc from "fast-check";

// JSON as text, since the spellings that matter do not survive as JavaScript values.

const KEYS = [
  "type",
  "a",
  "b",
  "c",
  "a-b",
  "a_b",
  "a.b",
  "",
  "7",
  "10",
  "__proto__",
  "café",
  "caf\\u00e9",
  "\\u0061",
  "type_",
  "value",
  "event",
  "*",
  "~/",
  "k\\n",
  ") // @fsonl {",
  "キー",
];
const STRINGS = [
  "a",
  "b",
  "record",
  "value",
  "user.created",
  "user_created",
  "",
  "NaN",
  "1e999",
  "2031-10-06",
  "\\ud83c",
  '\\/\\\\\\"',
  "é\u2028😀",
  "\\u0061",
];
const SCALARS = [
  "0",
  "-0",
  "1.0",
  "1E+2",
  "9007199254740993",
  "0.10000000000000000555",
  "1e999",
  "-1e999",
  "NaN",
  "-Infinity",
  "true",
  "false",
  "null",
];

const quoted = (texts) => fc.constantFrom(...texts.map((text) => `"${text}"`));

/** `¶` marks where whitespace may stand. */
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALARS),
    quoted(STRINGS),
    tie("object"),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => `[¶${items.join("¶,¶")}]`),
  ),
  object: fc
    .array(fc.tuple(fc.oneof(quoted(KEYS.slice(0, 4)), quoted(KEYS)), tie("value")), {
      maxLength: 4,
    })
    .map((members) => `{${members.map((pair) => pair.join("¶:¶")).join(",¶")}¶}`),
}));

const records = fc.array(fc.oneof(object, object, object, value), { maxLength: 12 });

/** The same lines as a person might save them, and compact. */
export const jsonLines = fc
  .tuple(records, fc.constantFrom("", "", " ", "\t "), fc.constantFrom("\n", "\r\n", "\n\n"))
  .map(([lines, gap, ending]) => ({
    source: lines.join(ending).replaceAll("¶", gap),
    compact: lines.map((line) => `${line.replaceAll("¶", "")}\n`).join(""),
  }));
