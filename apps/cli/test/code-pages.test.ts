import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { runtimeDecoder } from "../../../packages/engine/src/input/runtime-decoder.ts";
import { resolveEncoding } from "../../../packages/engine/src/model/encodings.ts";
import { loadDecoder } from "../../../packages/node/src/sources/code-pages.ts";
import { has, sandbox } from "./sandbox.ts";

/** Prints each short sequence of bytes, with its text or null. */
const SCRIPT = `
import json, sys
codec = sys.argv[1]
def read(data):
    try: return data.decode(codec)
    except UnicodeError: return None
high, digits = range(0xa1, 0xff), range(0x30, 0x3a)
if codec == "iso2022_jp":
    all = [b"\\x1b$B" + bytes([a - 128, b - 128]) + b"\\x1b(B" for a in high for b in high]
else:
    all = [bytes([a]) for a in range(256)]
if read(b"\\xb0\\xa1") and len(read(b"\\xb0\\xa1")) == 1 or codec == "cp932":
    all += [bytes([a, b]) for a in range(0x81, 0xff) if not read(bytes([a])) for b in range(0x40, 0xff)]
if codec == "euc_jp":
    all += [bytes([0x8f, a, b]) for a in high for b in high]
if codec == "gb18030":
    all += [bytes([a, b, c, d]) for a in b"\\x81\\x82\\x83\\x84\\x90\\xe3" for b in digits for c in range(0x81, 0xff) for d in digits]
print(json.dumps([[data.hex(), read(data)] for data in all]))
`;

const NEVER = /^$/;
const C1_BYTE = /^[89].$/;
const SAME_IN_PYTHON = "ascii koi8-r koi8-u ibm866 macintosh".split(" ");
const ISO_PARTS = [2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16];

/**
 * Each encoding, Python's name for it, and the sequences on which vendors disagree: those that we
 * read as another character, those that only Python reads, and those that only we do.
 */
const ENCODINGS = [
  ...SAME_IN_PYTHON.map((name) => ({ name })),
  ...ISO_PARTS.map((part) => ({ name: `iso-8859-${part}` })),
  ...["latin1", "iso-8859-9", "iso-8859-11"].map((name) => ({ name, refused: C1_BYTE })),
  // Windows reads its unassigned bytes as control codes, and has added a point to Hebrew.
  ...[874, 1250, 1251, 1252, 1253, 1254, 1256, 1257, 1258].map((page) => ({
    name: `cp${page}`,
    added: C1_BYTE,
  })),
  { name: "cp1255", added: /^([89].|ca)$/ },
  { name: "iso-8859-8-i", codec: "iso8859_8" },
  { name: "x-mac-cyrillic", codec: "mac_cyrillic" },
  { name: "cp949" },
  { name: "cp932", refused: /^(80|a0|f[d-f])$/ },
  { name: "cp950", refused: /^c[67]/ },
  // Six signs follow Windows, as do the rows of NEC and IBM.
  {
    name: "euc-jp",
    codec: "euc_jp",
    other: /^(a1(c1|c2|dd|f1|f2)|a2cc|8fa2b7)$/,
    added: /^(ad|f[9a-c]|8ee[0-2]|8ff3)/,
  },
  {
    name: "iso-2022-jp",
    codec: "iso2022_jp",
    other: /^1b2442(21(41|42|5d|71|72)|224c)/,
    added: /^1b2442(2d|7[9a-c])/,
  },
  // Python has the edition of 2004, with eleven signs that differ from those of its own cp950.
  {
    name: "big5-hkscs",
    other: /^(a1(45|4e|c2|e3|f2|f3)|a2(41|42|44|46|47)|f9fe)$/,
    added: /^([89a]|c6|f[a-e])/,
  },
  // These are read as GB 18030, whose later editions moved some characters out of private use.
  { name: "gbk", added: /^(80|a|d7|f)/ },
  { name: "gb2312", other: /^a1a[4a]$/, added: /./ },
  {
    name: "gb18030",
    other: /^(a3a0|a6(d[9a-f]|e[cd]|f3)|a8bc|fe(59|6[167d]|7e|90|a0)|8135f437)$/,
    added: /^80$/,
  },
];

const INCOMPLETE_IN_NODE = ["cp949", "cp950", "big5-hkscs"];

/** Decodes sequences one by one. A decoder that has refused one is not used again. */
async function* decodeEach(table, create) {
  let decoder = await create();
  for (const [hex, expected] of table) {
    const text = decoder.write(Buffer.from(hex, "hex"));
    const actual = text !== undefined && decoder.end() === "" ? text : null;
    if (actual === null) decoder = await create();
    if (actual !== expected) yield { hex, expected, actual };
  }
}

test.skipIf(!has("python3", "the tables of code pages")).for(ENCODINGS)(
  "$name is read as Python reads it",
  async ({ name, codec = name, other = NEVER, refused = NEVER, added = NEVER }, { skip }) => {
    const encoding = resolveEncoding(name);
    skip(name === "iso-8859-16" && !encoding, "this Node does not know the name");
    expect(resolveEncoding(encoding)).toBe(encoding);
    const python = spawnSync("python3", ["-c", SCRIPT, codec], { maxBuffer: 2 ** 26 });
    const table = JSON.parse(python.stdout);
    const departures = async (create, mayRefuse) => {
      const found = [];
      for await (const each of decodeEach(table, () => create(encoding))) {
        const allowed = each.actual === null ? mayRefuse : each.expected === null ? added : other;
        if (!allowed.test(each.hex)) found.push(each);
      }
      return found.slice(0, 10);
    };
    const inNode = () => loadDecoder(encoding) ?? runtimeDecoder(encoding);
    expect(await departures(inNode, refused)).toEqual([]);
    if (INCOMPLETE_IN_NODE.includes(name)) {
      expect(await departures(runtimeDecoder, /^[89a-f]/)).toEqual([]);
    }
  },
);

test.skipIf(!has("iconv", "KOI8-RU"))(
  "koi8-ru, which Python lacks, is read as by iconv",
  ({ skip }) => {
    const input = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const { status, stdout } = spawnSync("iconv", ["-f", "KOI8-RU", "-t", "UTF-8"], { input });
    skip(status !== 0, "this iconv lacks it too");
    expect(runtimeDecoder(resolveEncoding("koi8-ru")).write(input)).toBe(stdout.toString());
  },
);

test("a chunk may end inside a character, even one beyond U+FFFF", async () => {
  const decoder = await loadDecoder("big5-hkscs");
  const text = ["61fe", "fd0a", "a4", "a4"].map((hex) => decoder.write(Buffer.from(hex, "hex")));
  expect(text.join("") + decoder.end()).toBe("a\u{2910d}\n中");
});

const CONVERT = "fsonl convert -f ndjson -t ndjson";

test("the command reads the whole of cp949", () => {
  const result = sandbox().sh(`${CONVERT} --encoding cp949`, Buffer.from('"\x8c\x63"\n', "latin1"));
  expect(result).toMatchObject({ status: 0, stdout: '"똠"\n', stderr: "" });
});

test.for([
  ["cp949", "\x8c\x22", "--encoding NAME"],
  ["ascii", "\xe9", "--encoding NAME"],
  ["latin1", "\x80", "--encoding windows-1252"],
  ["big5", "\x87\x40", "--encoding big5-hkscs"],
])("bytes that are not %s are an error on their line", ([encoding, bytes, advice]) => {
  const input = Buffer.from(`1\n"${bytes}"\n`, "latin1");
  const { status, stderr } = sandbox().sh(`${CONVERT} --encoding ${encoding}`, input);
  expect(status).toBe(1);
  for (const part of ["encoding_error", "<stdin>:2", advice]) expect(stderr).toContain(part);
});
