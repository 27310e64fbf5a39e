import { Byte, ByteWriter, quote } from "@fsonl/core/internal";
import type { Context } from "../streams/context.js";
import { type Block, Data } from "../streams/data.js";
import { Flow, type Task } from "../streams/flow.js";
import { runStage } from "../streams/stage.js";
import { limits } from "./picked-losses.js";
import { ReshapeStage } from "./reshape.js";

/** What follows `reshape`, for all the inputs together: the options `head` and `tail`, and a word on `where`. */
export function* limit(data: Data, context: Context): Task<Data> {
  const { options } = context;
  const { head, tail } = options;
  if (!limits(options) && !options.where) return data;
  function* first(prepass: boolean): Flow<Block> {
    yield* head === undefined ? data.blocks(prepass) : firstRecords(data.blocks(prepass), head);
    if (!prepass) noteMissingPaths(context);
  }
  if (!limits(options)) return { ...data, blocks: first };
  const last = tail === undefined ? undefined : yield* lastRecords(first(false), tail);
  const blocks = last ? Data.hold(data.shape, last, "annotated").blocks : first;
  // The last records may be of several inputs.
  if (last) context.report.file = undefined;
  const shape = data.shape === "document" && (head === 0 || tail === 0) ? "documents" : data.shape;
  const all = { select: undefined, where: undefined, head: undefined, tail: undefined };
  const rest = context.with({ options: { ...all, sortKeys: false } });
  const stageFor = (prepass: boolean) => new ReshapeStage({ shape }, rest.forPass(prepass));
  return { shape, blocks: (prepass) => runStage(stageFor(prepass), blocks(prepass)) };
}

function noteMissingPaths({ conditions, report }: Context): void {
  for (const { text, path, operator, json, pattern } of report.hasRecords ? conditions : []) {
    const asString = `${path}${operator}${JSON.stringify(json)}`.replaceAll("'", "'\\''");
    const mismatch =
      pattern || json.startsWith('"')
        ? "is never a string; compare a number or a boolean without quotes or ~"
        : `never has the type of ${json}; for a string, quote it: --where '${asString}'`;
    if (!report.pathsFound.has(path)) report.notices.add(`no record has ${quote(path)}`);
    else if (!report.pathsFound.has(text)) report.notices.add(`${quote(path)} ${mismatch}`);
  }
}

/** Where each record of a block ends. A line that has only comments goes with the record after it. */
function recordEnds({ bytes }: Pick<Block, "bytes">): number[] {
  const ends: number[] = [];
  let end = bytes.indexOf(Byte.LineFeed);
  for (; end >= 0; end = bytes.indexOf(Byte.LineFeed, end + 1)) {
    if (bytes[end - 1] !== Byte.Slash) ends.push(end + 1);
  }
  return ends;
}

const countOf = (block: Block) => (block.form === "json" ? block.count : recordEnds(block).length);

function* firstRecords(blocks: Flow<Block>, count: number): Flow<Block> {
  let room = count;
  for (const block of room > 0 ? blocks : []) {
    const found = Flow.isPause(block) ? 0 : countOf(block);
    if (!Flow.isPause(block) && found >= room) {
      yield { ...block, bytes: block.bytes.subarray(0, recordEnds(block)[room - 1]), count: room };
      return;
    }
    room -= found;
    yield block;
  }
}

function* lastRecords(blocks: Flow<Block>, count: number): Task<Uint8Array> {
  const kept: { bytes: Uint8Array; count: number }[] = [];
  let total = 0;
  yield* Flow.consume(blocks, (block) => {
    if (block.bytes.length === 0) return;
    kept.push({ bytes: block.bytes.slice(), count: countOf(block) });
    total += kept[kept.length - 1].count;
    while (kept.length > 1 && total > count && total - kept[0].count >= count) {
      total -= kept.shift()?.count ?? 0;
    }
  });
  const out = new ByteWriter();
  for (const { bytes } of kept) out.append(bytes);
  return out.peek().subarray(total > count ? recordEnds(kept[0])[total - count - 1] : 0);
}
