import { once } from "node:events";
import { createReadStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { convert, fsonl, inferSchema, readRecords, writeRecords } from "@fsonl/convert";
import { readEntries, readRawEntries, stringify } from "@fsonl/core";
import { detectFormat } from "@fsonl/formats";
import * as ndjson from "@fsonl/ndjson";
import { describe, expect, test, vi } from "vitest";

const TEXT = "@schema a(k: number)\na(1)\n";
const BOTH = { from: fsonl, to: fsonl };

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const SOURCES = {
  generator: () =>
    (function* () {
      yield TEXT;
    })(),
  "async generator": () =>
    (async function* () {
      yield TEXT;
    })(),
  "Node stream": () => Readable.from([TEXT]),
  "web stream": () => new Blob([TEXT]).stream(),
};

const RESULTS = {
  convert: (source, options) => convert(source, { ...BOTH, ...options }),
  readRecords: (source, options) => readRecords(source, { from: fsonl, ...options }),
  writeRecords: (source, options) => writeRecords(source, { to: fsonl, ...options }),
  readEntries,
  readRawEntries,
};

const READERS = {
  ...Object.fromEntries(
    Object.entries(RESULTS).map(([name, make]) => [name, (...given) => all(make(...given))]),
  ),
  inferSchema: (source, options) => inferSchema(source, { from: fsonl, ...options }),
  detectFormat: (source, options) => detectFormat(() => source, options),
};

const SPENT = /is spent, since .* only once; (open it afresh|keep what it gave)/;

describe.for(Object.keys(READERS))("%s", (name) => {
  const read = READERS[name];

  test.for(Object.keys(SOURCES))("refuses a spent %s", async (kind) => {
    for (const first of [READERS.inferSchema, READERS.detectFormat]) {
      const source = SOURCES[kind]();
      await first(source);
      await expect(read(source)).rejects.toThrow(SPENT);
    }
  });

  test.for(["Node stream", "web stream"])("refuses a %s that other code has read", async (kind) => {
    const source = SOURCES[kind]();
    await all(source);
    await expect(read(source)).rejects.toThrow(SPENT);
  });

  test("is aborted while it waits, and closes its source", async () => {
    const cancel = vi.fn();
    const quiet = new PassThrough();
    for (const source of [quiet, new ReadableStream({ cancel })]) {
      await expect(read(source, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
        name: "TimeoutError",
      });
    }
    expect([quiet.destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
  });

  test("does not start if its signal is aborted", async () => {
    await expect(read([TEXT], { signal: AbortSignal.abort("no") })).rejects.toBe("no");
  });
});

describe.for(Object.keys(RESULTS))("the result of %s", (name) => {
  test("can be read once", async () => {
    const [whole, left] = [RESULTS[name]([TEXT]), RESULTS[name]([TEXT])];
    expect(await all(whole)).not.toEqual([]);
    for await (const _ of left) break;
    for (const result of [whole, left]) await expect(all(result)).rejects.toThrow(SPENT);
  });

  test("stops when it is left in the middle of a wait", async () => {
    const quiet = new PassThrough();
    const iterator = RESULTS[name](quiet)[Symbol.asyncIterator]();
    const next = iterator.next();
    await vi.waitFor(() => expect(quiet.listenerCount("readable")).toBe(1));
    await iterator.return();
    expect([(await next).done, quiet.destroyed]).toEqual([true, true]);
  });
});

test("entries that were written once are spent too", () => {
  const entries = [{ type: "a" }].values();
  expect(stringify(entries)).toBe("a()\n");
  expect(() => stringify(entries)).toThrow(SPENT);
});

test("a conversion gives one web stream", () => {
  const conversion = convert(TEXT, BOTH);
  conversion.toReadableStream();
  expect(() => conversion.toReadableStream()).toThrow(SPENT);
});

test("an array, and an iterator that starts over, can be read again", async () => {
  const restarting = {
    [Symbol.iterator]() {
      this.rest = [TEXT].values();
      return this;
    },
    next() {
      return this.rest.next();
    },
  };
  for (const source of [[TEXT], restarting]) {
    expect(await READERS.readEntries(source)).toHaveLength(1);
    expect(await READERS.readEntries(source)).toHaveLength(1);
  }
  expect(await READERS.readEntries(Readable.from([]))).toEqual([]);
});

test.for([
  ["plain", (text) => text],
  ["gzip", gzipSync],
])("cancelling stops the reading of endless %s data for a schema", async ([, pack]) => {
  let count = 0;
  const endless = new Readable({
    read() {
      count++;
      setImmediate(() => this.push(pack('{"a":1}\n')));
    },
  });
  const stream = convert(endless, { from: ndjson.format, to: fsonl }).toReadableStream();
  await vi.waitFor(() => expect(count).toBeGreaterThan(3));
  await stream.cancel();
  expect(endless.destroyed).toBe(true);
});

test("cancelling closes a file that was not read yet", async () => {
  const file = createReadStream(import.meta.filename);
  const closed = once(file, "close");
  await convert(file, BOTH).toReadableStream().cancel();
  await closed;
  expect(file.fd).toBe(null);
});

test("a buffer is a source, and a view is its own part", async () => {
  const { buffer } = new TextEncoder().encode(`xx${TEXT}yy`);
  const part = [buffer, 2, TEXT.length];
  const own = buffer.slice(2, -2);
  for (const source of [
    own,
    [own],
    new DataView(...part),
    new Uint16Array(buffer, 2, TEXT.length / 2),
  ]) {
    expect(await READERS.readRecords(source)).toEqual([{ type: "a", k: 1 }]);
    expect(await READERS.readEntries(source)).toEqual([{ type: "a", k: 1 }]);
  }
  expect((await detectFormat(own)).name).toBe("fsonl");
});
