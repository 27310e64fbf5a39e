// Loads the bundle's chunks with V8's cache of their compiled code, which measured a tenth off a
// small conversion. V8 refuses a cache that another version made, and then compiles as usual.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const loaded = new Map();

function readCache(file) {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

function load(file) {
  if (loaded.has(file)) return loaded.get(file).module.exports;
  // The chunks are ASCII, which Node reads faster as Latin-1.
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, "latin1")}\n})`;
  const script = new Script(source, { filename: file, cachedData: readCache(file) });
  const module = { exports: {} };
  loaded.set(file, { module, script });
  const near = (name) => (name.startsWith(".") ? load(join(dirname(file), name)) : require(name));
  script.runInThisContext()(module.exports, near, module, file, dirname(file));
  return module.exports;
}

module.exports = { load: (name) => load(join(__dirname, "chunks", name)), loaded };
