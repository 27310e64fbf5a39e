import { convert, fsonl, inferSchema, mergeSchemas } from "@fsonl/convert";
import { parse } from "@fsonl/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { format, fromFsonl, toFsonl } from "../src/index.ts";
import { jsonLines } from "./lines.ts";

const KEEP = { nonFinite: "keep", strict: true };
const mappings = fc.record({
  tag: fc.constantFrom(undefined, false, "a", "café"),
  named: fc.boolean(),
  name: fc.constantFrom(undefined, "a", "value"),
});

test("any JSON lines come back token for token, and bind under a reader that ignores notes", () => {
  fc.assert(
    fc.property(jsonLines, mappings, ({ source, compact }, options) => {
      const { text } = toFsonl(source, { ...options, strict: true });
      expect(fromFsonl(text, KEEP).text).toBe(compact);
      expect(parse(text).entries).toHaveLength(compact.split("\n").length - 1);
      expect(text).toBe(toFsonl(compact, options).text);
      expect(text).not.toMatch(/^\/\//m);
    }),
    { seed: 6, numRuns: 1500 },
  );
});

async function inChunks(text, sizes, from, to) {
  const bytes = Buffer.from(text);
  function* chunks() {
    for (let at = 0, index = 0; at < bytes.length; at += sizes[index++ % sizes.length]) {
      yield bytes.subarray(at, at + sizes[index % sizes.length]);
    }
  }
  const output = [];
  for await (const chunk of convert(chunks(), { from, to, ...KEEP })) output.push(chunk);
  return Buffer.concat(output).toString();
}

test("any split into chunks gives the same output", async () => {
  await fc.assert(
    fc.asyncProperty(
      jsonLines,
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      async ({ source, compact }, sizes) => {
        const { text } = toFsonl(source);
        expect(await inChunks(`\ufeff${source}`, sizes, format, fsonl)).toBe(text);
        expect(await inChunks(text, sizes, fsonl, format)).toBe(compact);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test("under the merged schema, every shard converts exactly and the parts make one file", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(jsonLines, { minLength: 1, maxLength: 4 }),
      mappings,
      async (shards, options) => {
        const tagged = { ...options, tag: options.tag === false ? false : "type", from: format };
        const schema = mergeSchemas(
          await Promise.all(shards.map(({ compact }) => inferSchema(compact, tagged))),
        );
        const whole =
          schema +
          shards
            .map(({ source }) => toFsonl(source, { schema, excludeSchema: true }).text)
            .join("");
        expect(fromFsonl(whole, KEEP).text).toBe(shards.map(({ compact }) => compact).join(""));
      },
    ),
    { seed: 8, numRuns: 1000 },
  );
});
