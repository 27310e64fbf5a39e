import {
  Byte,
  type ByteWriter,
  EncodedText,
  JsonPrinter,
  Kind,
  Signature,
  type Tape,
  TextMap,
  Token,
} from "@fsonl/core/internal";
import { Pointers } from "@fsonl/engine/internal";
import { type MappedType, type Member, membersIn } from "../notes/mapped-type.js";
import { type EntryNote, formatEntryNote } from "../notes/notes.js";
import { countKinds, findPointers, specialKindOf } from "../notes/specials.js";

/** Lists are written for size, documents for people. */
export const LIST_STYLE = new JsonPrinter(false, Kind.Special);
export const DOCUMENT_STYLE = new JsonPrinter(true, Kind.Special);

const SEPARATOR = EncodedText.of(", ");

interface InputMember extends Member {
  /** The position among the record's keys, unless the entry has a note. */
  readonly rank: number;
  readonly isRequired: boolean;
  /** Whether reading supplies the member when the entry lacks it. */
  readonly isImplied: boolean;
  /** `name=`, for a named parameter. */
  readonly label: EncodedText | undefined;
  /** The last attempt in which the key was met, for telling a repeated key. */
  attempt: number;
}

let writers = 0;

/** Writes records as entries of one type. */
export class EntryWriter {
  readonly id = ++writers;
  readonly members: InputMember[];
  /** The members of the record last matched, in its order. */
  found: readonly InputMember[] = [];
  /** The token of each parameter's value. Only those of `found` are current. */
  readonly values: number[];
  readonly parameters: Signature["parameters"];
  private readonly keys = new TextMap<InputMember>();
  private readonly opening: EncodedText;
  private readonly positionalCount: number;
  private readonly variadic: InputMember | undefined;
  private readonly requiredCount: number;
  private readonly impliedCount: number;
  private readonly dates: Pointers;
  private attempts = 0;
  /** Whether that record needs a note for the order of its keys. */
  departs = false;

  constructor(
    readonly type: MappedType,
    private readonly style: JsonPrinter,
  ) {
    const signature = Signature.of(type.declaration);
    this.members = membersIn(type).map(prepare);
    for (const member of this.members) this.keys.add(member.key, member);
    this.values = type.declaration.parameters.map(() => Token.None);
    this.parameters = signature.parameters;
    this.opening = EncodedText.of(`${type.declaration.name}(`);
    this.positionalCount = signature.positionalCount;
    this.variadic = this.members.find(({ index }) => index === signature.variadic?.index);
    this.requiredCount = this.members.filter((member) => member.isRequired).length;
    this.impliedCount = this.members.filter((member) => member.isImplied).length;
    this.dates = new Pointers(type.dates);
  }

  /** Whether the record has the keys of this type, each once. It must precede `write`. */
  match(tape: Tape, record: number): boolean {
    if (this.type.form === "value") {
      this.values[0] = record;
      return true;
    }
    return tape.kind(record) === Kind.Object && this.findKeys(tape, record);
  }

  write(out: ByteWriter, tape: Tape, record: number, tags?: EntryNote["tags"]): void {
    const { values, found, style } = this;
    out.encoded(this.opening);
    const start = out.length;
    for (let index = 0; index < this.positionalCount; index++) {
      if (index > 0) out.encoded(SEPARATOR);
      style.print(out, tape, values[index]);
    }
    if (this.variadic && found.includes(this.variadic)) {
      for (const item of tape.children(values[this.variadic.index])) {
        if (out.length > start) out.encoded(SEPARATOR);
        style.print(out, tape, item);
      }
    }
    for (let position = 0; position < found.length; position++) {
      const { label, index } = found[position];
      if (!label) continue;
      if (out.length > start) out.encoded(SEPARATOR);
      out.encoded(label);
      style.print(out, tape, values[index]);
    }
    out.byte(Byte.CloseParen);
    if (this.departs || tape.specials !== 0 || !this.dates.isEmpty || tags) {
      this.writeNote(out, tape, record, tags);
    }
    out.byte(Byte.LineFeed);
  }

  /** Fills `found` and `values`. False if a key is unknown, repeated or missing, or the tag no string. */
  private findKeys(tape: Tape, record: number): boolean {
    const { keys, values } = this;
    const found: InputMember[] = [];
    const attempt = ++this.attempts;
    const stop = tape.next(record);
    let previous = keys.start;
    let required = 0;
    let implied = 0;
    let rank = -1;
    let departs = false;
    for (let key = record + Token.Size; key < stop; key = tape.nextKey(key)) {
      const slot = keys.find(previous, tape, tape.start(key), tape.end(key));
      if (!slot || slot.value.attempt === attempt) return false;
      const member = slot.value;
      member.attempt = attempt;
      found.push(member);
      if (member.index >= 0) values[member.index] = key + Token.Size;
      else if (tape.kind(key + Token.Size) !== Kind.String) return false;
      if (member.isRequired) required++;
      else if (member.isImplied) implied++;
      if (member.rank < rank) departs = true;
      rank = member.rank;
      previous = slot;
    }
    if (required < this.requiredCount) return false;
    this.found = found;
    this.departs = departs || implied < this.impliedCount;
    return true;
  }

  private writeNote(out: ByteWriter, tape: Tape, record: number, tags: EntryNote["tags"]): void {
    const note = formatEntryNote({
      order: this.departs ? this.found.map(({ name }) => name) : undefined,
      dates: this.hasUsualDates(tape, record)
        ? undefined
        : findPointers(tape, record, Kind.Datetime),
      numbers: findPointers(tape, record, Kind.NonFinite | Kind.Overflow),
      tags,
    });
    if (note) out.text(` ${note}`);
  }

  /** Whether the directive's note would bring back the record's datetimes, and only those. */
  private hasUsualDates(tape: Tape, record: number): boolean {
    const covered = new Set<number>();
    let isMisleading = false;
    this.dates.each(tape, record, (token) => {
      if (tape.kind(token) === Kind.Datetime) covered.add(token);
      else if (specialKindOf(tape, token) === Kind.Datetime) isMisleading = true;
    });
    return !isMisleading && covered.size === countKinds(tape, record, Kind.Datetime, tape.length);
  }
}

function prepare({ name, key, parameter, index }: Member, rank: number): InputMember {
  const isImplied = !parameter || parameter.kind === "variadic" || parameter.default !== undefined;
  return {
    name,
    key,
    parameter,
    index,
    rank,
    isRequired: !isImplied && !parameter.optional,
    isImplied,
    label: parameter?.kind === "named" ? EncodedText.of(`${parameter.name}=`) : undefined,
    attempt: 0,
  };
}
