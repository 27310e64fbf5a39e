import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "smol-toml";

// Without this, a large integer makes the library throw.
Object.assign(BigInt.prototype, {
  toJSON(this: bigint): number {
    return Number(this);
  },
});
const { items } = parse(readFileSync(process.argv[2], "utf8"), { integersAsBigInt: "asNeeded" });
writeFileSync(1, JSON.stringify(items, null, 2));
