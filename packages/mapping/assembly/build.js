// Compiles the kernel into the module that `#kernel` names. Hosts other than Node get none, since a
// page's content policy may forbid WebAssembly, and report the attempt.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** Of 64 KiB each, to hold all of `Memory`. */
const PAGES = 0x42;

let binary;
const { error } = await asc.main(
  [
    ["assembly/index.ts", "--outFile", "kernel.wasm", "--enable", "simd", "--runtime", "stub"],
    ["--optimizeLevel", "3", "--noAssert", "--initialMemory", PAGES, "--maximumMemory", PAGES],
  ]
    .flat()
    .map(String),
  {
    stderr: process.stderr,
    writeFile: (_, contents) => {
      binary = Buffer.from(contents).toString("base64");
    },
  },
);
if (error) throw error;
mkdirSync("dist/wasm", { recursive: true });
writeFileSync("dist/wasm/binary.js", `export default () => "${binary}";\n`);
writeFileSync("dist/wasm/no-binary.js", "export default () => undefined;\n");
