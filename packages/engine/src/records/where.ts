import { Dialect, Kind, Tape } from "@fsonl/core/internal";
import type { Condition } from "../model/condition.js";
import { compareValues, NUMBER, TEXT } from "./compare.js";
import { select } from "./select.js";

/** The tests of the option `where`. */
export class Where {
  private readonly tests: (Condition & { value: Tape; isFound: boolean })[];

  /** `found` gets each path that some record has, and each test that has met a value of its type. */
  constructor(
    conditions: readonly Condition[],
    private readonly found: Set<string>,
  ) {
    this.tests = conditions.map((test) => {
      return { ...test, value: Tape.of(test.json, Dialect.Model), isFound: found.has(test.text) };
    });
  }

  passes(tape: Tape, record: number): boolean {
    let passes = true;
    for (const test of this.tests) {
      if (!passes && test.isFound) continue;
      const tokens = select(tape, record, test.steps, true);
      if (tokens.length > 0 && !test.isFound) {
        test.isFound = tokens.some((token) => tape.kind(token) & kindsFor(test));
        this.found.add(test.path);
        if (test.isFound) this.found.add(test.text);
      }
      passes &&= tokens.some((token) => holds(test, tape, token)) !== (test.operator === "!=");
    }
    return passes;
  }
}

/** The kinds of value that a test is meant for. One for null is meant for all. */
function kindsFor({ operator, pattern, value }: Condition & { value: Tape }): number {
  const kind = pattern ? Kind.String : value.kind(0);
  if (!operator || kind === Kind.Null) return ~0;
  return [TEXT, NUMBER].find((kinds) => kinds & kind) ?? kind;
}

/** For `!=` it says whether the value is equal. */
function holds(test: Condition & { value: Tape }, tape: Tape, token: number): boolean {
  const { operator, pattern, value } = test;
  const kind = tape.kind(token);
  if (operator === undefined) return kind !== Kind.Null;
  if (pattern) return (kind & TEXT) > 0 && pattern.test(tape.string(token));
  const order = compareValues(tape, token, value, 0);
  if (order === 0) return operator.endsWith("=");
  return operator.startsWith("<") ? order < 0 : operator.startsWith(">") && order > 0;
}
