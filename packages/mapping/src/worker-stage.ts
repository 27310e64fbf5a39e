import { ByteWriter } from "@fsonl/core/internal";
import type { Block, Context, Recipe, Stage } from "@fsonl/engine/internal";
import { compactStage, PORTABLE, Report } from "@fsonl/engine/internal";
import { Inference } from "./infer/stats-stage.js";
import { readMapping } from "./notes/schema-text.js";
import { Decoder } from "./read/decoder.js";
import { EncodeStage } from "./write/encoder.js";

/** What another thread made of a block. */
export interface Outcome {
  readonly block: Block;
  readonly lines: number;
  readonly records: number;
}

/**
 * A stage's copy in another thread. It does only the blocks in which nothing happens: one with an
 * error, a loss or a directive goes back to the original, which knows the line numbers and reports
 * in order. So threads cannot change the result.
 */
export class Understudy {
  private stage: Stage;
  private readonly out = new ByteWriter();

  constructor(readonly recipe: Recipe) {
    this.stage = build(recipe);
  }

  attempt(bytes: Uint8Array, offset: number): Outcome | undefined {
    const { stage, out } = this;
    const { recipe } = stage;
    // Any line but the first will do: only that one may have a byte-order mark.
    const at = { lines: 1, records: 0, bytes: offset };
    try {
      out.length = 0;
      const block = stage.run({ bytes, form: "source", count: 0 }, at, out);
      if (stage.recipe === recipe) return { block, lines: at.lines - 1, records: at.records };
    } catch {
      // The original meets the same problem, and reports it.
    }
    if (stage.recipe !== recipe) this.stage = build(this.recipe);
    return undefined;
  }

  findings(): unknown {
    return this.stage.findings?.();
  }
}

function build(recipe: Recipe): Stage {
  const context: Context = {
    // A comment or a tag is then a loss, and its block goes back.
    options: { ...recipe.options, carriesComments: false, carriesTags: false, defersLosses: false },
    report: new Report(true),
    platform: PORTABLE,
  };
  switch (recipe.stage) {
    case "infer":
      return new Inference(recipe.tag, context);
    case "encode":
      return new EncodeStage(readMapping(recipe.schema), recipe.enforce, context);
    case "decode":
      return new Decoder(context, recipe);
    case "compact":
      return compactStage("list", context);
  }
}
