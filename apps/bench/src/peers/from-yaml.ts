import { readFileSync, writeFileSync } from "node:fs";
import { load } from "js-yaml";

writeFileSync(1, JSON.stringify(load(readFileSync(process.argv[2], "utf8")), null, 2));
