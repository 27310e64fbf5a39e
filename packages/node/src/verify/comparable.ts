import { datetimeKind } from "@fsonl/convert/kit";
import { Byte, ByteWriter, JsonPrinter, Kind } from "@fsonl/core/internal";
import {
  type Block,
  Context,
  type Data,
  type Flow,
  Position,
  Records,
} from "@fsonl/engine/internal";

/** The records of some data, as lines that are equal if the data is: token for token, if `isExact`. */
export function comparable(data: Data, isExact: boolean, context: Context): Flow<Block> {
  if (isExact)
    return context.platform.runStage(Records.compactStage(data.shape, context), data.blocks(false));
  const style = valueStyle(context.options.inferDates === true);
  return Records.pass(data, false, context, ({ tape }) => (root, out) => {
    // Containers are taken apart, even where they could be copied.
    tape.hasGaps = true;
    style.print(out, tape, root);
    out.byte(Byte.LineFeed);
  });
}

/** Whether compact JSON lines are those of a small source, which may have spaces between its tokens. */
export function haveSameTokens(compact?: Uint8Array, source?: Uint8Array): boolean {
  if (!compact || source?.at(-1) !== Byte.LineFeed) return false;
  if (Buffer.compare(compact, source) === 0) return true;
  const stage = Records.compactStage("list", new Context({}));
  const block = { bytes: source, form: "source", count: 0 } as const;
  return Buffer.compare(compact, stage.run(block, new Position(), new ByteWriter()).bytes) === 0;
}

/** One spelling for each value. If strings were to become datetimes, the two are alike. */
function valueStyle(infersDates: boolean): JsonPrinter {
  const respelled = Kind.String | Kind.Datetime | Kind.Number | Kind.Overflow;
  return new JsonPrinter(false, respelled, (out, tape, token) => {
    const kind = tape.kind(token);
    if (kind & (Kind.Number | Kind.Overflow)) return out.text(spellNumber(tape.text(token)));
    const text = tape.string(token);
    const isDatetime = kind === Kind.Datetime || (infersDates && datetimeKind(text));
    if (!isDatetime) return out.text(JSON.stringify(text));
    return out.text(`@${text.toUpperCase().replace(" ", "T")}`);
  });
}

/** A whole number as it is, and a float as its digits and the place of its point. */
function spellNumber(text: string): string {
  const [, sign, whole, fraction = "", exponent = "0"] =
    /^(-?)(\d+)(?:\.(\d+))?(?:[eE](.*))?$/.exec(text) ?? [];
  if (text === sign + whole) return text;
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return start < 0
    ? `${sign}0.0`
    : `${sign}.${digits.slice(start, end)}e${BigInt(exponent) + BigInt(whole.length - start)}`;
}
