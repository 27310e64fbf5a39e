import { encodeText, Kind, scanValue, Tape } from "@fsonl/core/internal";
import { type Condition, parseCondition } from "../model/condition.js";
import { MODEL_DIALECT } from "../model/shape.js";
import { compareValues } from "./compare.js";
import { select } from "./select.js";

/** The tests of the option `where`. */
export class Where {
  private readonly tests: (Condition & { value: Tape; isFound: boolean })[];

  /** `found` gets each path that some record has. */
  constructor(
    texts: readonly string[],
    private readonly found: Set<string>,
  ) {
    this.tests = texts
      .map(parseCondition)
      .map((test) => ({ ...test, value: scanJson(test.json), isFound: found.has(test.path) }));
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
}

function scanJson(json: string): Tape {
  const tape = new Tape(MODEL_DIALECT);
  tape.load(encodeText(`${json}\n`));
  scanValue(tape, 0);
  return tape;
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
