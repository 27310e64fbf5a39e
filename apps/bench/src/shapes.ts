const WORDS =
  "alpha bravo cargo delta ember flint grove harbor island jade kettle lumen meadow north orbit".split(
    " ",
  );
const ESCAPED = [
  '"quoted"',
  "line\nbreak",
  "tab\there",
  "C:\\path\\file",
  "café",
  "日本語",
  "\u001b[0m",
];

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
}

function flat(dice: Dice, index: number): object {
  return {
    type: dice.pick(["view", "click", "purchase", "login", "logout"]),
    time: new Date(1.9e12 + index * 137).toISOString(),
    user: dice.below(1e6),
    path: `/${dice.pick(WORDS)}/${dice.pick(WORDS)}`,
    ...(dice.below(4) === 0 && { referrer: `https://${dice.pick(WORDS)}.example/` }),
    ok: dice.below(10) > 0,
    country: dice.pick(["NO", "JP", "BR", null]),
  };
}

function numbers(dice: Dice, index: number): object {
  const gauges = WORDS.map((word) => [`${word}_load`, dice.decimal(1000)]);
  return {
    step: index,
    ...Object.fromEntries(gauges),
    buckets: Array.from({ length: 8 }, () => dice.below(5000)),
  };
}

function nested(dice: Dice, index: number): object {
  const node = (depth: number): object => ({
    name: dice.pick(WORDS),
    attributes: { weight: dice.below(100), visible: dice.below(2) === 0 },
    children: depth === 0 ? [] : Array.from({ length: 1 + dice.below(2) }, () => node(depth - 1)),
  });
  return { type: "tree", id: index, root: node(5) };
}

function strings(dice: Dice, index: number): object {
  const text = (count: number) =>
    Array.from({ length: count }, () => dice.pick(dice.below(4) === 0 ? ESCAPED : WORDS)).join(" ");
  return { id: index, prompt: text(40 + dice.below(80)), answer: text(100 + dice.below(400)) };
}

const SHAPES = {
  "flat events": flat,
  "number-heavy metrics": numbers,
  "deeply nested": nested,
  "long escaped strings": strings,
};

/** Endless JSON lines for each shape. */
export function generatedLines(): [string, Iterable<string>][] {
  return Object.entries(SHAPES).map(([name, make]) => {
    function* lines(): Generator<string> {
      const dice = new Dice();
      for (let index = 0; ; index++) yield JSON.stringify(make(dice, index));
    }
    return [name, { [Symbol.iterator]: lines }];
  });
}
