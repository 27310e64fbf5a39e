import { readFileSync, writeFileSync } from "node:fs";
import { stringify } from "yaml";

const lines = readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
writeFileSync(1, stringify(lines.map((line) => JSON.parse(line))));
