import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMATS } from "../runner/formats.ts";
import { convertThrough, fsonl, lossCodes } from "../runner/run.ts";
import { jsonTexts, withoutExponent } from "../runner/values.ts";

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

/** The data as texts that show every difference: NDJSON for order and digits, YAML for datetimes. */
async function meaning(text, format) {
  const json = await convertThrough(text, [format, "ndjson"], ["--non-finite", "keep"]);
  const yaml = await convertThrough(text, [format, "yaml"], ["--yaml-documents"]);
  return [json, yaml].map(withoutExponent);
}

test.for(PAIRS)(
  "%s to %s: the value comes back equal, or a loss or error is reported",
  async ([from, to]) => {
    let exact = 0;
    await fc.assert(
      fc.asyncProperty(fc.oneof(value, array, object), fc.boolean(), async (json, hasDates) => {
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
        const direct = await convert(source.stdout, from, to);
        if (direct.status !== 0) {
          return void expect(direct.stderr).toMatch(/^error\[convert_error\].*\n.*, at \./);
        }
        const viaFsonl = await convert(
          await convertThrough(source.stdout, [from, "fsonl"], ["--strict"]),
          "fsonl",
          to,
        );
        expect([viaFsonl.stdout, lossCodes(viaFsonl.stderr)]).toEqual([
          direct.stdout,
          lossCodes(direct.stderr),
        ]);
        if (lossCodes(direct.stderr).length > 0) return;
        expect(await meaning(direct.stdout, to)).toEqual(await meaning(source.stdout, from));
        exact++;
      }),
      { seed: PAIRS.findIndex((pair) => `${pair}` === `${[from, to]}`), numRuns: 25 },
    );
    expect(exact).toBeGreaterThan(5);
  },
);
