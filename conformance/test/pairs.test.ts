import fc from "fast-check";
import { expect, test } from "vitest";
import { countChanges, lossCounts, readTrees } from "../runner/changes.ts";
import { FORMATS, TABLES } from "../runner/formats.ts";
import { convertThrough, fsonl } from "../runner/run.ts";
import { expectExplained, tableTexts } from "../runner/tables.ts";
import { jsonTexts } from "../runner/values.ts";

const RUNS = Number(process.env.FSONL_RUNS ?? 25);
const SEED = Number(process.env.FSONL_SEED ?? 0);

const PAIRS = FORMATS.flatMap((from) => FORMATS.map((to) => [from, to]));
const { value, array, object } = jsonTexts([
  "null",
  "NaN",
  "1.0e+999",
  "18446744073709551616",
  '"\\ud83c"',
  '"07:32:00"',
]);

const convert = (text, from, to, ...flags) =>
  fsonl(["convert", "-f", from, "-t", to, ...flags], text);

test.for(PAIRS)(
  "%s to %s: the value changes just as its losses say, or is refused",
  async ([from, to]) => {
    let exact = 0;
    const hasTable = TABLES.includes(from) || TABLES.includes(to);
    const texts = hasTable ? tableTexts : fc.oneof(value, array, object);
    await fc.assert(
      fc.asyncProperty(texts, fc.boolean(), async (json, hasDates) => {
        // Going through TOML is how strings become datetimes.
        const dated =
          hasDates && (await convert(json, "json", "toml", "--infer-dates", "--null-as", ""));
        const source = await convert(
          ...(dated?.status === 0 ? [dated.stdout, "toml"] : [json, "json"]),
          from,
          "--non-finite",
          "keep",
        );
        fc.pre(source.status === 0);
        // A table with an empty name cannot itself be read without a loss.
        fc.pre(!source.stderr.includes("column-renamed"));
        // Spelling is kept only from a format to itself, and does not travel through FSONL.
        const direct = await convert(source.stdout, from, to, "--reformat");
        if (direct.status !== 0) {
          return void expect(direct.stderr).toMatch(/^error\[convert_error\].*\n.*, at \./);
        }
        const viaFsonl = await convert(
          await convertThrough(source.stdout, [from, "fsonl"], ["--strict"]),
          "fsonl",
          to,
        );
        expect([viaFsonl.stdout, lossCounts(viaFsonl.stderr)]).toEqual([
          direct.stdout,
          lossCounts(direct.stderr),
        ]);
        const before = await readTrees(source.stdout, from);
        const after = await readTrees(direct.stdout, to);
        const losses = lossCounts(direct.stderr);
        if (TABLES.includes(to)) expectExplained(before, after, losses);
        else expect(countChanges(before, after)).toEqual(losses);
        if (Object.keys(losses).length === 0) exact++;
      }),
      { seed: SEED + PAIRS.findIndex((pair) => `${pair}` === `${[from, to]}`), numRuns: RUNS },
    );
    expect(exact).toBeGreaterThan(RUNS / (hasTable ? 10 : 5));
  },
);
