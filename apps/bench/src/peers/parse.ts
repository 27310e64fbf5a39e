import { readFileSync } from "node:fs";
import { parse } from "@fsonl/core";

const [format, path] = process.argv.slice(2);
const text = readFileSync(path, "utf8");
const started = performance.now();
const records =
  format === "fsonl"
    ? parse(text).entries
    : text
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
console.error(`took ${(performance.now() - started) / 1000}`);
console.log(String(records.length));
