import { type Context, contextFor, type Spool } from "../../pipeline/flows/context.js";
import type { Block, Data } from "../../pipeline/flows/data.js";
import {
  consume,
  type Flow,
  flatMap,
  isPause,
  map,
  type Pause,
  pull,
  type Task,
} from "../../pipeline/flows/flow.js";
import type { Stage } from "../../pipeline/flows/stage.js";
import type { Census } from "../inference/census.js";
import { chooseTag, planCensus, takeCensus } from "../inference/infer-list.js";
import type { MappedType, Mapping } from "../mapping/mapping.js";
import { DraftStage } from "./draft-stage.js";

/** The layout is guessed from this much of the input. */
const SAMPLE_SIZE = 2 ** 21;

/** A stretch of the input that has no entries yet. They go after `after` bytes of those that are written. */
interface Hole {
  readonly start: number;
  end: number;
  readonly after: number;
}

/** Entries that were written while the schema was still being inferred, which saves scanning them twice. */
export class Draft {
  private readonly holes: Hole[] = [];
  private spool: Spool | undefined;
  private isFull = false;
  private size = 0;
  private count = 0;
  /** How much of the input has been seen. */
  private offset = 0;

  constructor(
    private readonly data: Data,
    private readonly context: Context,
  ) {}

  /** The same as `inferList`. */
  *infer(): Task<Mapping> {
    const { data, context } = this;
    const tag = yield* chooseTag(data, context);
    const plan = (census: Census) => planCensus(census, tag, data.shape, context.options);
    const stage = new DraftStage(tag, contextFor(true, context));
    const { recipe } = stage;
    stage.recipe = undefined;
    const lengths: number[] = [];
    let guess: Mapping | undefined;
    const blocks = map(data.blocks(true), (block) => {
      if (this.offset >= SAMPLE_SIZE && !stage.recipe) {
        this.spool = data.scratch?.();
        guess = this.spool && plan(stage.findings().census);
        stage.recipe = guess ? stage.follow(guess).recipe : recipe;
      }
      lengths.push(block.bytes.length);
      return block;
    });
    yield* consume(context.platform.runStage(stage, blocks), (block) =>
      this.add(block, lengths.shift() ?? 0),
    );
    const mapping = plan(stage.census() ?? (yield* takeCensus(data, tag, context, false)));
    if (!guess || this.isFull || !hasSameEntries(guess, mapping)) {
      this.spool?.close();
      this.spool = undefined;
    }
    return mapping;
  }

  /** All entries in order. `stage` writes those that are missing. */
  *entries(stage: Stage): Flow<Block> {
    const { spool, data, context } = this;
    if (!spool) return yield* context.platform.runStage(stage, data.blocks(false));
    const written = new Cutter(spool.read());
    const places: number[] = [];
    yield* flatMap(context.platform.runStage(stage, this.missing(places)), function* (block) {
      yield* written.upTo(places.shift() ?? 0);
      yield block;
    });
    yield* written.upTo(this.size);
    yield { bytes: new Uint8Array(0), form: "source", count: this.count };
  }

  private add({ bytes, count }: Block, length: number): void {
    const start = this.offset;
    this.offset += length;
    const last = this.holes.at(-1);
    if (bytes.length > 0 && this.keep(bytes)) this.count += count;
    else if (last?.end === start) last.end = this.offset;
    else this.holes.push({ start, end: this.offset, after: this.size });
  }

  /** If the disk is full, the input is read again instead. */
  private keep(bytes: Uint8Array): boolean {
    try {
      if (this.isFull) return false;
      this.spool?.append(bytes);
      this.size += bytes.length;
    } catch {
      this.isFull = true;
      this.spool?.close();
    }
    return !this.isFull;
  }

  /** The lines of the holes. For each block, `places` gets where its entries go. */
  private *missing(places: number[]): Flow<Block> {
    const { holes } = this;
    let [offset, index] = [0, 0];
    for (const block of this.data.blocks(false)) {
      if (isPause(block)) {
        yield block;
        continue;
      }
      const end = offset + block.bytes.length;
      for (; holes[index]?.start < end; index++) {
        const hole = holes[index];
        places.push(hole.after);
        yield {
          ...block,
          bytes: block.bytes.subarray(Math.max(0, hole.start - offset), hole.end - offset),
        };
        if (hole.end > end) break;
      }
      if (index === holes.length) return;
      offset = end;
    }
  }
}

/** Gives a flow of bytes in stretches. */
class Cutter {
  private readonly chunks: Iterator<Uint8Array | Pause>;
  private rest: Uint8Array = new Uint8Array(0);
  private offset = 0;

  constructor(chunks: Flow<Uint8Array>) {
    this.chunks = chunks[Symbol.iterator]();
  }

  *upTo(end: number): Flow<Block> {
    while (this.offset < end) {
      const chunk = this.rest.length > 0 ? this.rest : yield* pull(this.chunks);
      if (!chunk) throw new RangeError("the spool is shorter than what was written to it");
      const bytes = chunk.subarray(0, end - this.offset);
      this.rest = chunk.subarray(bytes.length);
      this.offset += bytes.length;
      yield { bytes, form: "source", count: 0 };
    }
  }
}

/** Whether each record that fits the guess gets the same entry under the final mapping, which may have more. */
function hasSameEntries(guess: Mapping, final: Mapping): boolean {
  const types = new Map(final.types.map((type) => [type.declaration.name, type]));
  return (
    guess.tag === final.tag &&
    guess.types.every((type) => {
      const other = types.get(type.declaration.name);
      return other !== undefined && layoutOf(type, type) === layoutOf(other, type);
    })
  );
}

/** All that decides a type's entries, as far as it concerns the parameters that `known` has. */
function layoutOf(
  { declaration, form, is, keys, order, dates }: MappedType,
  known: MappedType,
): string {
  const names = new Set(known.order);
  const parameters = declaration.parameters.map(({ name, kind }, index) => [
    name,
    kind,
    keys[index],
  ]);
  const shared = parameters.filter(([name, kind]) => kind === "positional" || names.has(name));
  return JSON.stringify([form, is, dates, shared, order.filter((name) => names.has(name))]);
}
