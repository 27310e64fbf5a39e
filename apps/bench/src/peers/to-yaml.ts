import { readFileSync, writeFileSync } from "node:fs";
import { dump } from "js-yaml";

const lines = readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
writeFileSync(1, dump(lines.map((line) => JSON.parse(line))));
