import type { Lines } from "./inputs.js";

const words = (text: string) => text.split(" ");
const WORDS = words(
  "alpha bravo cargo delta ember flint grove harbor island jade kettle lumen meadow north orbit",
);
const PROSE = words("the pump was serviced before winter, and its valve replaced by a larger one");
const ESCAPED = words('"quoted" line\nbreak tab\there C:\\path\\file café 日本語 \u001b[0m');
const RARE = ['"urgent"', "café", "done.\n"];

/** A linear congruential generator: the same inputs on every machine. */
class Dice {
  private state = 2031;

  fraction(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  decimal(scale: number): number {
    return Number((this.fraction() * scale).toFixed(1 + this.below(6)));
  }

  /** Words, of which about one in `odds` is a rare one. */
  text(length: number, usual: string[], rare: string[], odds: number): string {
    return Array.from({ length }, () => this.pick(this.below(odds) === 0 ? rare : usual)).join(" ");
  }
}

/** The record at an index, by the name of the input. */
type Shapes = Record<string, (dice: Dice, index: number) => object>;

export const RECORDS: Shapes = {
  "flat events": (dice, index) => ({
    type: dice.pick(["view", "click", "purchase", "login", "logout"]),
    time: new Date(1.9e12 + index * 137).toISOString(),
    user: dice.below(1e6),
    path: `/${dice.pick(WORDS)}/${dice.pick(WORDS)}`,
    ...(dice.below(4) === 0 && { referrer: `https://${dice.pick(WORDS)}.example/` }),
    ok: dice.below(10) > 0,
    country: dice.pick(["NO", "JP", "BR", null]),
  }),
  "number-heavy metrics": (dice, step) => ({
    step,
    ...Object.fromEntries(WORDS.map((word) => [`${word}_load`, dice.decimal(1000)])),
    buckets: Array.from({ length: 8 }, () => dice.below(5000)),
  }),
  "deeply nested": (dice, id) => {
    const node = (depth: number): object => ({
      name: dice.pick(WORDS),
      attributes: { weight: dice.below(100), visible: dice.below(2) === 0 },
      children: depth === 0 ? [] : Array.from({ length: 1 + dice.below(2) }, () => node(depth - 1)),
    });
    return { type: "tree", id, root: node(5) };
  },
  "long escaped strings": (dice, id) => ({
    id,
    prompt: dice.text(40 + dice.below(80), WORDS, ESCAPED, 4),
    answer: dice.text(100 + dice.below(400), WORDS, ESCAPED, 4),
  }),
};

export const TABLES: Shapes = {
  "short numeric rows": (dice, index) => ({
    id: index + 1,
    sensor: dice.below(500),
    level: dice.below(100_000) / 100,
    offset: (dice.below(20_000) - 10_000) / 1000,
    count: dice.below(1_000_000),
  }),
  "long quoted text": (dice, index) => ({
    id: index + 1,
    title: `Note, ${dice.text(6, PROSE, RARE, 50)}`,
    body: `Note, ${dice.text(40 + dice.below(120), PROSE, RARE, 50)}`,
  }),
};

/** Endless JSON lines for each shape. */
export function generate(shapes: Shapes): [string, Lines][] {
  return Object.entries(shapes).map(([name, make]) => {
    function* lines(): Generator<string> {
      const dice = new Dice();
      for (let index = 0; ; index++) yield JSON.stringify(make(dice, index));
    }
    return [name, lines];
  });
}
