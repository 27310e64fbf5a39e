import { Byte, decodeText, encodeText, Kind, scanValue, Tape } from "@fsonl/core/internal";
import { type Condition, parseCondition } from "../model/condition.js";
import { MODEL_DIALECT } from "../model/shape.js";
import { compareValues } from "./compare.js";
import { select } from "./select.js";

/** Text that JSON can spell in another way only with an escape that starts as below. */
const ONE_SPELLING = /^[\w .,:@$+#=-]*$/;
const ASCII_ESCAPE = encodeText("\\u00");

/** The tests of the option `where`. */
export class Where {
  private readonly tests: (Condition & { value: Tape; isFound: boolean })[];
  /** Bytes that every record which passes has, in compact JSON. */
  private readonly needle: Uint8Array | undefined;

  /** `found` gets each path that some record has. */
  constructor(
    texts: readonly string[],
    private readonly found: Set<string>,
  ) {
    this.tests = texts
      .map(parseCondition)
      .map((test) => ({ ...test, value: scanJson(test.json), isFound: found.has(test.path) }));
    const [longest] = this.tests.map(needleOf).sort((left, right) => right.length - left.length);
    this.needle = longest && globalThis.Buffer ? encodeText(longest) : undefined;
  }

  passes(tape: Tape, record: number): boolean {
    let passes = true;
    for (const test of this.tests) {
      if (!passes && test.isFound) continue;
      const tokens = select(tape, record, test.steps, true);
      if (tokens.length > 0 && !test.isFound) {
        test.isFound = true;
        this.found.add(test.path);
      }
      passes &&= tokens.some((token) => holds(test, tape, token)) !== (test.operator === "!=");
    }
    return passes;
  }

  /**
   * Calls `keep` with each run of lines that may pass, out of valid and compact JSON. Searching for
   * bytes is several times as fast as scanning. False if all lines have to be scanned.
   */
  eachCandidate(bytes: Uint8Array, keep: (start: number, end: number) => void): boolean {
    const { needle } = this;
    if (!needle || !this.tests.every(({ isFound }) => isFound)) return false;
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (hasAsciiEscape(text)) return false;
    for (let at = text.indexOf(needle); at >= 0; ) {
      const end = text.indexOf(Byte.LineFeed, at) + 1;
      keep(text.lastIndexOf(Byte.LineFeed, at) + 1, end);
      at = text.indexOf(needle, end);
    }
    return true;
  }
}

function scanJson(json: string): Tape {
  const tape = new Tape(MODEL_DIALECT);
  tape.load(encodeText(`${json}\n`));
  scanValue(tape, 0);
  return tape;
}

function hasAsciiEscape(text: Buffer): boolean {
  for (let at = text.indexOf(ASCII_ESCAPE); at >= 0; at = text.indexOf(ASCII_ESCAPE, at + 1)) {
    const char = String.fromCharCode(Number.parseInt(decodeText(text, at + 2, at + 6), 16));
    if (ONE_SPELLING.test(char)) return true;
  }
  return false;
}

/** The last key with its colon, and for `=` its value too, as far as each has only one spelling. */
function needleOf({ steps, operator, value }: Condition & { value: Tape }): string {
  const key = steps.at(-1);
  if (operator === "!=" || typeof key !== "string" || !ONE_SPELLING.test(key)) return "";
  const isText = value.kind(0) === Kind.String && ONE_SPELLING.test(value.string(0));
  const isWord = value.kind(0) & (Kind.Bool | Kind.Null);
  const spelt = isText ? `"${value.string(0)}"` : isWord ? value.text(0) : "";
  // The search looks for the first byte, and a quote is everywhere.
  return `${key}":${operator === "=" ? spelt : ""}`;
}

/** For `!=` it says whether the value is equal. */
function holds(test: Condition & { value: Tape }, tape: Tape, token: number): boolean {
  const { operator, pattern, value } = test;
  const kind = tape.kind(token);
  if (operator === undefined) return kind !== Kind.Null;
  if (pattern)
    return (kind & (Kind.String | Kind.Datetime)) > 0 && pattern.test(tape.string(token));
  const order = compareValues(tape, token, value, 0);
  if (order === 0) return operator.endsWith("=");
  return operator.startsWith("<") ? order < 0 : operator.startsWith(">") && order > 0;
}
