import { readdirSync, readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { parse } from "yaml";

const ROOT = new URL("../cases/", import.meta.url);

/** Every case, named by its file and its own name. */
export function loadCases() {
  const files = readdirSync(ROOT, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".yaml"),
  );
  return files.sort().flatMap((file) =>
    parse(readFileSync(new URL(file, ROOT), "utf8")).map((each) => ({
      ...each,
      name: `${file.replace(".yaml", "").replace("\\", "/")}/${each.name}`,
      commands: each.pipe ?? [each.run],
      input: encode(expand(each.input), each.encoding),
      output: each.unchanged ? expand(each.input) : expand(each.output),
    })),
  );
}

function expand(text) {
  return Array.isArray(text) ? text.map((part) => part.text.repeat(part.times)).join("") : text;
}

function encode(text, encoding = "utf8") {
  return Buffer.isEncoding(encoding) ? Buffer.from(text, encoding) : iconv.encode(text, encoding);
}
