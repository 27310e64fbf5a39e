import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "yaml";

writeFileSync(1, JSON.stringify(parse(readFileSync(process.argv[2], "utf8")), null, 2));
