import { type Span, spellDouble } from "@fsonl/convert/kit";
import { integerOf } from "./operators.js";
import { evalError, isFloat, type Scalar, scalar, type Value } from "./values.js";

/** These are constants in JSSON's own program too. */
const CONSTANTS: Record<string, string | undefined> = {
  url: "https://example.com",
  filepath: "/path/to/file.txt",
  ipv6: "2001:0db8:85a3:0000:0000:8a2e:0370:7334",
  regex: "sample-text",
};

const TEXTS: Record<string, ((below: (limit: number) => number) => string) | undefined> = {
  date: () => "2000-01-01",
  datetime: () => "2000-01-01T00:00:00Z",
  email: (below) => `user${below(10_000)}@example.com`,
  ipv4: (below) => `192.168.${below(256)}.${below(256)}`,
  uuid: (below) =>
    "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (mark) =>
      (mark === "x" ? below(16) : 8 + below(4)).toString(16),
    ),
};

const NAMES = [...Object.keys(CONSTANTS), ...Object.keys(TEXTS)];
export const WITH_ARGUMENTS = new Set(["int", "float", "regex"]);
export const GENERATORS = new Set([...WITH_ARGUMENTS, "bool", ...NAMES]);

/** Generates values from a fixed seed, so that every run gives the same ones. */
export class Generators {
  private state = 0x2545f491;

  make(name: string, values: readonly Value[], place: Span): Value {
    const constant = CONSTANTS[name];
    if (constant && values.length === 0) return scalar("string", constant);
    if (constant) {
      if (values.length === 1 && values[0].kind === "string")
        return scalar("string", "matched-value");
      throw evalError(place, "`@regex` takes one string", 'write @regex("…")');
    }
    place.source.lose("value-generated", place);
    const text = TEXTS[name]?.((limit) => this.next() % limit);
    if (text) return scalar("string", text);
    if (name === "bool") return scalar("boolean", String(this.next() % 2 === 0));
    const usual = [scalar("number", "0"), scalar("number", name === "int" ? "100" : "1")];
    const ends = values.length > 0 ? values : usual;
    const fits = (end: Value): end is Scalar =>
      end.kind === "number" &&
      (name === "float" ? Number.isFinite(Number(end.text)) : !isFloat(end));
    if (ends.length !== 2 || !ends.every(fits)) {
      const reason = `\`@${name}\` takes two ${name === "int" ? "integers" : "numbers"}, or none`;
      throw evalError(place, reason, `write @${name}(1, 6)`);
    }
    const [least, most] = ends;
    if (name === "float")
      return scalar("number", spellDouble(this.float(Number(least.text), Number(most.text))));
    return scalar("number", String(this.integer(integerOf(least, place), integerOf(most, place))));
  }

  private integer(least: bigint, most: bigint): bigint {
    const bits = (BigInt(this.next()) << 32n) | BigInt(this.next());
    return least < most ? least + (bits % (most - least + 1n)) : least;
  }

  private float(least: number, most: number): number {
    const share = this.next() / 2 ** 32;
    const value = least * (1 - share) + most * share;
    return least < most ? Math.min(most, Math.max(least, value)) : least;
  }

  /** Marsaglia's xorshift, of 32 bits. */
  private next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return this.state >>> 0;
  }
}
