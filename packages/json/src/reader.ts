import {
  type Context,
  consume,
  contextFor,
  type Data,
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
  const scout = new ValueReader(contextFor(true, context), { ...SETTINGS, unwrap: true });
  yield* consume(scout.read(input.chunks(true)), () => scout.topLevelCount > 1);
  const isOneValue = scout.topLevelCount === 1;
  const settings = { ...SETTINGS, unwrap: isOneValue };
  // Comments alone are no array, not even an empty one, but a stream of no documents.
  const isBlank = scout.topLevelCount === 0 && scout.hasComments;
  return {
    shape: isBlank ? "documents" : isOneValue && !scout.hasUnwrapped ? "document" : "list",
    isArray: isOneValue,
    blocks: (prepass) =>
      new ValueReader(contextFor(prepass, context), settings).read(input.chunks(prepass)),
  };
}
