// Loads the bundle's chunks with V8's cache of their compiled code, which measured a tenth off a
// small conversion. V8 refuses a cache that another version made, and then compiles as usual.
const { closeSync, openSync, readSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const loaded = new Map();

/** Fresh memory is slow, so every file is read into the same. V8 is done with a cache once it has a script. */
let buffer = Buffer.allocUnsafeSlow(2 ** 19);

function read(file) {
  const fd = openSync(file);
  try {
    for (let size = 0; ; ) {
      if (size === buffer.length) buffer = Buffer.concat([buffer], 2 * size);
      const count = readSync(fd, buffer, size, buffer.length - size, null);
      if (count === 0) return buffer.subarray(0, size);
      size += count;
    }
  } finally {
    closeSync(fd);
  }
}

function readCache(file) {
  try {
    return read(`${file}.cache`);
  } catch {
    return undefined;
  }
}

function loadFile(file) {
  if (loaded.has(file)) return loaded.get(file).module.exports;
  // The chunks are ASCII, which Node reads faster as Latin-1.
  const source = read(file).toString("latin1");
  const script = new Script(source, { filename: file, cachedData: readCache(file) });
  const module = { exports: {} };
  loaded.set(file, { module, script });
  const near = (name) =>
    name.startsWith(".") ? loadFile(join(dirname(file), name)) : require(name);
  script.runInThisContext()(module.exports, near, module, file, dirname(file));
  return module.exports;
}

// biome-ignore lint/correctness/noUnusedVariables: the build adds the line that calls it
const load = (name) => loadFile(join(__dirname, "chunks", name));
