import { ByteWriter } from "@fsonl/core/internal";
import { Replay } from "../input/replay.js";
import type { FormatDeclaration } from "../model/format.js";
import type { Shape } from "../model/shape.js";
import { eachRecord } from "../records/each-record.js";
import type { Context } from "../streams/context.js";
import type { Data } from "../streams/data.js";
import { type Flow, isPause, map } from "../streams/flow.js";
import { buildRecord, type DataValue } from "./build.js";
import { serializeValue } from "./serialize.js";

const FLUSH_SIZE = 2 ** 16;

/** Stands in for a format when converting to or from JavaScript values, so that losses have messages. */
export const VALUES: FormatDeclaration = {
  name: "values",
  title: "JavaScript",
  extensions: [],
  losses: {
    "number-rounded": { message: "a double cannot hold all the digits of this number" },
    "keys-reordered": { message: "a JavaScript object puts keys that are whole numbers first" },
  },
};

/** The records of some data, a block's worth at a time. */
export function valuesOf(data: Data, context: Context): Flow<DataValue[]> {
  const values: DataValue[] = [];
  const blocks = eachRecord(data, false, context, (records) => (root) => {
    values.push(buildRecord(records, root));
  });
  return map(blocks, () => values.splice(0));
}

/** Values as data. Each is taken from the flow once, and kept as text if it has to be read again. */
export function dataOf(
  values: Flow<{ readonly value: unknown }>,
  shape: Shape,
  context: Context,
): Data & { close(): void } {
  function* lines(): Flow<Uint8Array> {
    const out = new ByteWriter();
    let index = 0;
    for (const item of values) {
      // Flush before a pause, so that a slow source does not hold back records.
      if (out.length > (isPause(item) ? 0 : FLUSH_SIZE)) yield out.take();
      if (isPause(item)) yield item;
      else out.text(`${serializeValue(item.value, shape === "document" ? [] : [index++])}\n`);
    }
    yield out.take();
  }
  const replay = new Replay(lines(), context.platform);
  return {
    shape,
    blocks: (prepass) => map(replay.read(prepass), (bytes) => ({ bytes, form: "model", count: 0 })),
    close: () => replay.close(),
  };
}
