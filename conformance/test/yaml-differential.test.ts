import { spawnSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import { FsonlError } from "@fsonl/core";
import { format as json } from "@fsonl/json";
import { expect, test } from "vitest";
import { convertText } from "../../packages/convert/dist/convert.js";
import { createFormat } from "../../packages/yaml/src/codec.ts";
import { LibraryReader } from "../../packages/yaml/src/library/library-reader.ts";
import { yamlTexts } from "./yaml-documents.ts";

const texts = yamlTexts(
  Number(process.env.FSONL_SEED ?? 1),
  Number(process.env.FSONL_RUNS ?? 1500),
);

// Keys stay text and unknown tags are passed over, as in our reader, so that more can be compared.
const SCRIPT = `
import json, re, sys, yaml
class Loader(yaml.SafeLoader):
    def construct_mapping(self, node, deep=False):
        self.flatten_mapping(node)
        return {key.value: self.construct_object(value, True) for key, value in node.value}
def untagged(loader, node):
    if isinstance(node, yaml.MappingNode): return loader.construct_mapping(node)
    return loader.construct_sequence(node, True) if isinstance(node, yaml.SequenceNode) else node.value
Loader.add_constructor(None, untagged)
# YAML 1.1 has these booleans too.
Loader.add_implicit_resolver("tag:yaml.org,2002:bool", re.compile("^[yYnN]$"), "yYnN")
Loader.bool_values = {**Loader.bool_values, "y": True, "n": False}
for line in sys.stdin:
    try: print(json.dumps(list(yaml.load_all(json.loads(line), Loader)), allow_nan=False))
    except Exception: print("null")
`;

/** Where PyYAML departs from the specification, and we do not. */
const PYYAML_DEPARTS = [
  /!\s/, // The tag `!` makes a string.
  /!\S*[,[\]]/, // A comma or a bracket ends a tag.
  /\?\S/, // Between brackets too, `?x` is a plain scalar.
  /[&*]\w+[:?]/, // The name of an anchor may have punctuation.
  /[-+]\.\d/, // `-.5` is a float.
];

const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import yaml"]).status === 0,
);
if (!python) console.warn("PyYAML is not installed, so our reading is not compared with its");

function outcome(text, options = {}, segmentSize?: number) {
  const yaml = createFormat({ loadLibrary: () => LibraryReader, segmentSize });
  try {
    return convertText(text, yaml, json, options);
  } catch (error) {
    if (!(error instanceof FsonlError)) throw error;
    const { kind, reason, line, column, hint } = error;
    return { error: { kind, reason, line, column, hint } };
  }
}

test("no value, loss or error depends on where segments are cut", () => {
  const differences = texts.flatMap((text, index) => {
    const options = { strict: index % 4 === 0 };
    const [whole, cut] = [outcome(text, options), outcome(text, options, index % 3 ? 1 : 40)];
    return isDeepStrictEqual(whole, cut) ? [] : [{ text, whole, cut }];
  });
  expect(differences).toEqual([]);
});

test.runIf(python)("where PyYAML also accepts a text, the values agree", () => {
  const { stdout, stderr } = spawnSync(python, ["-X", "utf8", "-c", SCRIPT], {
    input: texts.map((text) => `${JSON.stringify(text)}\n`).join(""),
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  expect(stderr).toBe("");
  const answers = stdout.split("\n");
  const differences = [];
  let compared = 0;
  for (const [index, text] of texts.entries()) {
    const documents = JSON.parse(answers[index]);
    if (PYYAML_DEPARTS.some((pattern) => pattern.test(text))) continue;
    // Under 1.1, which PyYAML reads, no loss is an excuse for another value.
    const ours = documents && outcome(text, { yamlVersion: "1.1" });
    if (!ours || ours.error) continue;
    compared++;
    const theirs = documents.length === 1 ? documents[0] : documents;
    if (!isDeepStrictEqual(JSON.parse(ours.text), theirs)) {
      differences.push({ text, ours: JSON.parse(ours.text), theirs });
    }
  }
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(texts.length / 3);
});
