import {
  Byte,
  ByteWriter,
  EncodedText,
  JsonPrinter,
  type Line,
  Signature,
  Tape,
  Token,
} from "@fsonl/core/internal";
import { Pointers } from "@fsonl/engine/internal";
import { type MappedType, membersIn } from "../notes/mapped-type.js";

/** A member of the record that an entry becomes. */
interface Member {
  /** The parameter's position, or -1 for the tag. */
  readonly index: number;
  /** `"key":`, as the first member and as a later one. */
  readonly opening: EncodedText;
  readonly following: EncodedText;
  /** What stands when the entry gives no value: the tag's value, or a default. */
  readonly fallback: EncodedText | undefined;
  readonly isVariadic: boolean;
}

let printers = 0;

/** Writes the entries of one type as records. */
export class RecordPrinter {
  readonly id = ++printers;
  readonly signature: Signature;
  /** The token of each parameter in the entry at hand, as `bindTokens` fills them. */
  readonly slots: number[];
  readonly dates: Pointers;
  private readonly members: Member[];
  private readonly byName: Map<string, Member>;

  constructor(readonly type: MappedType) {
    const { declaration, order, is } = type;
    this.signature = Signature.of(declaration);
    this.slots = declaration.parameters.map(() => Token.None);
    this.dates = new Pointers(type.dates);
    this.members = membersIn(type).map(({ key, parameter, index }) => {
      const fallback = parameter ? this.signature.parameters[index].defaultText : is;
      return {
        index,
        opening: EncodedText.of(`${key}:`),
        following: EncodedText.of(`,${key}:`),
        fallback: fallback ? compact(fallback) : undefined,
        isVariadic: parameter?.kind === "variadic",
      };
    });
    this.byName = new Map(order.map((name, rank) => [name, this.members[rank]]));
  }

  /** `order` is that of the entry's own note. */
  write(out: ByteWriter, line: Line, order: readonly string[] | undefined): void {
    const { slots } = this;
    const { tape } = line;
    if (this.type.form === "value") {
      JsonPrinter.compact.print(out, tape, slots[0]);
      return;
    }
    const members = order ? this.reorder(order, line) : this.members;
    out.byte(Byte.OpenBrace);
    const start = out.length;
    for (let position = 0; position < members.length; position++) {
      const member = members[position];
      const token = member.index < 0 ? Token.None : slots[member.index];
      if (token === Token.None && !member.fallback && !member.isVariadic) continue;
      out.encoded(out.length === start ? member.opening : member.following);
      if (token !== Token.None) JsonPrinter.compact.print(out, tape, token);
      else if (member.fallback) out.encoded(member.fallback);
      else writeArguments(out, line, member.index);
    }
    out.byte(Byte.CloseBrace);
  }

  /** The listed members, and then any argument that someone has added to the entry since. */
  private reorder(order: readonly string[], line: Line): Member[] {
    const isGiven = ({ index, isVariadic }: Member) =>
      isVariadic ? line.positionalCount > index : index >= 0 && this.slots[index] !== Token.None;
    const listed = order.flatMap((name) => this.byName.get(name) ?? []);
    return [...new Set([...listed, ...this.members.filter(isGiven)])];
  }
}

/** Writes an entry that has no directive: its type, `$args`, and its named arguments. */
export function writeUndeclared(out: ByteWriter, line: Line, tag: string | undefined): void {
  out.byte(Byte.OpenBrace);
  const start = out.length;
  const writeKey = (key: string) => out.text(`${out.length > start ? "," : ""}${key}:`);
  if (tag !== undefined) out.text(`${tag}:"${line.typeName()}"`);
  if (line.positionalCount > 0) {
    writeKey('"$args"');
    writeArguments(out, line, 0);
  }
  for (let index = line.positionalCount; index < line.count; index++) {
    writeKey(`"${line.argumentName(index)}"`);
    JsonPrinter.compact.print(out, line.tape, line.values[index]);
  }
  out.byte(Byte.CloseBrace);
}

/** The positional arguments from `first` on, as an array. */
function writeArguments(out: ByteWriter, line: Line, first: number): void {
  out.byte(Byte.OpenBracket);
  for (let index = first; index < line.positionalCount; index++) {
    if (index > first) out.byte(Byte.Comma);
    JsonPrinter.compact.print(out, line.tape, line.values[index]);
  }
  out.byte(Byte.CloseBracket);
}

function compact(json: string): EncodedText {
  const out = new ByteWriter();
  JsonPrinter.compact.print(out, Tape.of(json), 0);
  return new EncodedText(out.peek());
}
