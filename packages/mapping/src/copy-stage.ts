import { Context, Records, Report, type Stage } from "@fsonl/engine/internal";
import { StatsStage } from "./infer/stats-stage.js";
import { Mapping } from "./mapping.js";
import { DecodeStage } from "./read/decode-stage.js";
import { EncodeStage } from "./write/encode-stage.js";

type StageSpec = NonNullable<Stage["spec"]>;

/** The stages that can be copied, with their settings. */
type KnownSpec = StageSpec &
  (
    | { readonly stage: "infer"; readonly tag: string | null }
    | { readonly stage: "encode"; readonly schema: string; readonly enforce: boolean }
    | { readonly stage: "decode"; readonly directives: string; readonly used: readonly string[] }
    | { readonly stage: "compact" }
  );

/** A stage like the one that has this spec, for another thread. It throws at any loss. */
export function copyStage(given: StageSpec): Stage {
  const spec = given as KnownSpec;
  // A comment, a tag or a blank line to keep is then a loss, and its block goes back.
  const dropping = { carriesComments: false, carriesTags: false, defersLosses: false };
  const context = new Context({ ...spec.options, ...dropping }, new Report(true));
  switch (spec.stage) {
    case "infer":
      return new StatsStage(spec.tag, context);
    case "encode":
      return new EncodeStage(Mapping.read(spec.schema), spec.enforce, context);
    case "decode":
      return new DecodeStage(context, spec);
    case "compact":
      return Records.compactStage("list", context);
  }
}
