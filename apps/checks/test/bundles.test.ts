import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { rolldown } from "rolldown";
import { describe, expect, test } from "vitest";
import { FORMATS } from "../repository.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const MOST_BYTES = { json: 80_000, toml: 100_000 };

/** Aeon names its macros after the types that FSONL would infer. */
const NEEDS_MAPPING = ["aeon"];

/** Each makes a minified script for browsers, and lists the files that left code in it. */
const BUNDLERS = {
  async esbuild(contents) {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: HERE },
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
    const files = inputs.filter(([, input]) => input.bytesInOutput > 0).map(([file]) => file);
    return { code: outputFiles[0].text, files };
  },
  async rolldown(contents) {
    const input = `${HERE}entry.js`;
    const entry = {
      name: "entry",
      resolveId: (id) => (id === input ? id : null),
      load: (id) => (id === input ? contents : null),
    };
    const bundle = await rolldown({ input, platform: "browser", plugins: [entry] });
    // As in Vite's builds. Rolldown alone would repeat smol-toml's licence for each of its files.
    const comments = { legal: false };
    const { output } = await bundle.generate({ format: "iife", minify: true, comments });
    await bundle.close();
    const modules = Object.entries(output[0].modules);
    const files = modules.filter(([, module]) => module.renderedLength > 0).map(([file]) => file);
    return { code: output[0].code, files };
  },
};

const isMapping = (file) => /[\\/]mapping[\\/]dist[\\/]/.test(file);

function run(code) {
  const globals = { TextDecoder, TextEncoder, atob, result: undefined };
  runInNewContext(code, globals);
  return globals.result;
}

describe.for(Object.keys(BUNDLERS))("%s", (bundler) => {
  test.for(FORMATS)("bundles parse and stringify of %s alone", async (name) => {
    const { code, files } = await BUNDLERS[bundler](`
      import { parse, stringify } from "@fsonl/${name}";
      result = JSON.stringify(parse(stringify([{ a: 1 }, { a: 2 }]).text).value);`);
    expect(run(code)).toBe('[{"a":1},{"a":2}]');
    if (!NEEDS_MAPPING.includes(name)) expect(files.filter(isMapping)).toEqual([]);
    if (name in MOST_BYTES) expect(Buffer.byteLength(code)).toBeLessThan(MOST_BYTES[name]);
  });

  test("adds the mapping for toFsonl", async () => {
    const { code, files } = await BUNDLERS[bundler](`
      import { toFsonl } from "@fsonl/json";
      result = toFsonl('[{"a":1}]').text;`);
    expect(run(code)).toContain("record(1)");
    expect(files.some(isMapping)).toBe(true);
  });
});
