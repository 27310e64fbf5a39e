import { ByteWriter } from "@fsonl/core/internal";
import type { Block, Context, Stage, StageSpec } from "@fsonl/engine/internal";
import { compactStage, PORTABLE, Report } from "@fsonl/engine/internal";
import { StatsStage } from "./infer/stats-stage.js";
import { readMapping } from "./notes/schema-text.js";
import { DecodeStage } from "./read/decode-stage.js";
import { EncodeStage } from "./write/encode-stage.js";

/** What another thread made of a block. */
export interface BlockResult {
  readonly block: Block;
  readonly lines: number;
  readonly records: number;
}

/**
 * A stage's copy in another thread. It runs only blocks that need no report: one with an
 * error, a loss or a directive goes back to the original, which knows the line numbers and reports
 * in order. So threads cannot change the result.
 */
export class WorkerStage {
  private stage: Stage;
  private readonly out = new ByteWriter();

  constructor(readonly spec: StageSpec) {
    this.stage = build(spec);
  }

  attempt(bytes: Uint8Array, offset: number): BlockResult | undefined {
    const { stage, out } = this;
    const { spec } = stage;
    // Any line but the first will do: only that one may have a byte-order mark.
    const at = { lines: 1, records: 0, bytes: offset };
    try {
      out.length = 0;
      const block = stage.run({ bytes, form: "source", count: 0 }, at, out);
      if (stage.spec === spec) return { block, lines: at.lines - 1, records: at.records };
    } catch {
      // The original meets the same problem, and reports it.
    }
    if (stage.spec !== spec) this.stage = build(this.spec);
    return undefined;
  }

  partialResult(): unknown {
    return this.stage.partialResult?.();
  }
}

/** The stages that can be copied, with their settings. */
type KnownSpec = StageSpec &
  (
    | { readonly stage: "infer"; readonly tag: string | null }
    | { readonly stage: "encode"; readonly schema: string; readonly enforce: boolean }
    | { readonly stage: "decode"; readonly directives: string; readonly used: readonly string[] }
    | { readonly stage: "compact" }
  );

function build(given: StageSpec): Stage {
  const spec = given as KnownSpec;
  const context: Context = {
    // A comment, a tag or a blank line to keep is then a loss, and its block goes back.
    options: {
      ...spec.options,
      carriesComments: false,
      carriesTags: false,
      defersLosses: false,
    },
    report: new Report(true),
    platform: PORTABLE,
  };
  switch (spec.stage) {
    case "infer":
      return new StatsStage(spec.tag, context);
    case "encode":
      return new EncodeStage(readMapping(spec.schema), spec.enforce, context);
    case "decode":
      return new DecodeStage(context, spec);
    case "compact":
      return compactStage("list", context);
  }
}
