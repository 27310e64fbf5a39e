import { type ByteWriter, Kind, type Tape } from "@fsonl/core/internal";
import type { Context } from "../../pipeline/flows/context.js";
import type { Block } from "../../pipeline/flows/data.js";
import { SMALL_TEXT } from "../../pipeline/flows/heap.js";
import type { Position } from "../../pipeline/flows/stage.js";
import { MAX_KEYS } from "../inference/census.js";
import { Inference } from "../inference/inference.js";
import type { Mapping } from "../mapping/mapping.js";
import { writeMapping } from "../mapping/schema-text.js";
import { Encoder } from "./encoder.js";

/**
 * Takes the census of a list, and meanwhile writes its entries on the layout that its start suggests.
 * A block with a record that does not fit gives no output, and is written in a second reading.
 */
export class DraftStage extends Inference {
  private encoder: Encoder | undefined = undefined;
  private isWriting = false;

  constructor(
    private readonly tagKey: string | null,
    context: Context,
  ) {
    super(tagKey, context);
  }

  /** Starts writing, with the next block. */
  follow(guess: Mapping): this {
    this.encoder = new Encoder(guess, false);
    const { options } = this.context;
    this.recipe = { stage: "draft", tag: this.tagKey, schema: writeMapping(guess), options };
    return this;
  }

  override run(block: Block, at: Position, out: ByteWriter): Block {
    this.isWriting = this.encoder !== undefined;
    if (this.isWriting) out.reserve(block.bytes.length);
    const { bytes, count } = super.run(block, at, out);
    return { bytes: this.isWriting ? bytes : bytes.subarray(0, 0), form: "source", count };
  }

  protected override observe(tape: Tape, root: number, out: ByteWriter): void {
    super.observe(tape, root, out);
    if (!this.isWriting) return;
    const writer = this.encoder?.writerFor(tape, root);
    // Finding the pointers of special values takes heap, which the second reading checks for.
    if (
      writer?.match(tape, root) &&
      (tape.specials === 0 || tape.end(root) - tape.start(root) <= SMALL_TEXT)
    ) {
      writer.write(out, tape, root);
      return;
    }
    this.isWriting = false;
    if (!writer || tape.kind(root) !== Kind.Object) return;
    // A key that is missing moves from the positional arguments to the named, which spoils all that is written.
    const keys = new Set(tape.fewChildren(root, MAX_KEYS)?.map((key) => tape.text(key)));
    if (writer.members.some(({ key, isRequired }) => isRequired && !keys.has(key)))
      this.encoder = undefined;
  }
}
