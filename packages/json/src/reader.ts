import {
  type Context,
  type Data,
  Flow,
  type Input,
  type Task,
  ValueReader,
} from "@fsonl/engine/internal";

const SETTINGS = {
  comments: true,
  advice: "if each line is a record, --from ndjson finds the bad line, and --skip-invalid skips it",
};

export function* read(input: Input, context: Context): Task<Data> {
  // An array is a list only if nothing follows it, so the shape is known only after its end.
  const probe = new ValueReader(context.forPass(true), { ...SETTINGS, unwrap: true });
  yield* Flow.consume(probe.read(input.chunks(true)), () => probe.topLevelCount > 1);
  const isOneValue = probe.topLevelCount === 1;
  const isDocument = isOneValue && !probe.hasUnwrapped;
  // A list of plain JSON is data, which is not worth a search for blank lines.
  const isEdited = isDocument || probe.hasComments || context.report.formats.from?.name === "jsonc";
  const blankLines = isEdited && context.options.carriesBlankLines;
  const settings = { ...SETTINGS, unwrap: isOneValue, blankLines };
  // A file of only comments has no documents, and is not an empty array.
  const isBlank = probe.topLevelCount === 0 && probe.hasComments;
  return {
    shape: isBlank ? "documents" : isDocument ? "document" : "list",
    isArray: isOneValue,
    blocks: (prepass) =>
      new ValueReader(context.forPass(prepass), settings).read(input.chunks(prepass)),
  };
}
