import {
  type Context,
  checkHeapForParts,
  type Data,
  datetimeKind,
  eachRecord,
  type Flow,
  isInferredDatetime,
  map,
  type Records,
} from "@fsonl/convert/internal";
import { type ByteWriter, encodeText, Kind, type Tape, Token } from "@fsonl/core/internal";
import { doubleQuoted, formatBlock, formatString } from "./strings.js";

const STEP = "  ";
/** YAML looks no further than 1024 characters for the colon after a key. */
const LONGEST_SIMPLE_KEY = 1000;
const NON_FINITE: Record<string, string> = { NaN: ".nan", Infinity: ".inf", "-Infinity": "-.inf" };

export function* write(data: Data, context: Context): Flow<Uint8Array> {
  const isSequence = data.shape === "list" && !context.options.yamlDocuments;
  let isEmpty = true;
  const blocks = eachRecord(data, false, context, (records) => {
    const writer = new NodeWriter(records, context.options.inferDates === true);
    return (root, out, index) => {
      isEmpty = false;
      checkHeapForParts(context, records.tape, root);
      writer.write(out, isSequence ? "- " : index > 0 ? "---\n" : "", root, isSequence ? STEP : "");
    };
  });
  yield* map(blocks, (block) => block.bytes);
  if (isEmpty && isSequence) yield encodeText("[]\n");
}

/** Writes values in block style. */
class NodeWriter {
  private readonly tape: Tape;
  private text = "";

  constructor(
    private readonly records: Records,
    private readonly inferDates: boolean,
  ) {
    this.tape = records.tape;
  }

  write(out: ByteWriter, lead: string, token: number, indent: string): void {
    this.text = lead;
    this.node(out, token, indent);
    out.text(this.text);
  }

  /** Writes a node from where the line stands. Its later lines start with `indent`. */
  private node(out: ByteWriter, token: number, indent: string): void {
    const { tape } = this;
    if (!this.isBlock(token)) {
      this.text += `${this.scalar(token, indent)}\n`;
      if (this.text.length < 2 ** 14) return;
      out.text(this.text);
      this.text = "";
      return;
    }
    const inner = indent + STEP;
    let lead = "";
    if (tape.kind(token) === Kind.Array) {
      for (
        let item = token + Token.Size;
        item < tape.next(token);
        item = tape.next(item), lead = indent
      ) {
        this.text += `${lead}- `;
        this.node(out, item, inner);
      }
      return;
    }
    for (const [name, value] of this.records.uniqueMembers(token)) {
      const key = formatString(name);
      this.text +=
        key.length > LONGEST_SIMPLE_KEY ? `${lead}? ${key}\n${indent}:` : `${lead}${key}:`;
      this.text += this.isBlock(value) ? `\n${inner}` : " ";
      this.node(out, value, inner);
      lead = indent;
    }
  }

  private isBlock(token: number): boolean {
    return (this.tape.kind(token) & Kind.Container) !== 0 && !this.tape.isEmpty(token);
  }

  private scalar(token: number, indent: string): string {
    const { tape } = this;
    switch (tape.kind(token)) {
      case Kind.String:
        return this.string(tape.string(token), indent);
      case Kind.Datetime:
        if (datetimeKind(tape.string(token)) !== "time") return tape.string(token).toUpperCase();
        this.records.lose("datetime-as-string", token);
        return tape.text(token);
      case Kind.NonFinite:
        return NON_FINITE[tape.text(token)];
      case Kind.Array:
        return "[]";
      case Kind.Object:
        return "{}";
      case Kind.Number:
      case Kind.Overflow:
        return formatNumber(tape.text(token));
      default:
        return tape.text(token);
    }
  }

  private string(text: string, indent: string): string {
    if (this.inferDates && isInferredDatetime(text) && datetimeKind(text) !== "time") {
      return text.toUpperCase();
    }
    // At the top level, a string could pass for a directive or a marker.
    return indent === "" ? doubleQuoted(text) : (formatBlock(text, indent) ?? formatString(text));
  }
}

/** YAML 1.1 takes an exponent only with a dot before it and a sign in it. */
function formatNumber(text: string): string {
  const at = text.search(/[eE]/);
  if (at < 0) return text;
  const [mantissa, exponent] = [text.slice(0, at), text.slice(at + 1)];
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}${text[at]}${/^\d/.test(exponent) ? "+" : ""}${exponent}`;
}
