import { EncodedText, Kind, type Tape, TextMap, Token } from "@fsonl/core/internal";

/** A map that finds what belongs to a record by the value of its tag, without making a string. */
export class TagMap<T> {
  /** By the tag's value as typed, and `null` for records without one. */
  readonly all = new Map<string | null, T>();
  private readonly tagged = new TextMap<T>();
  private readonly tag: EncodedText | undefined;

  /** `tag` is a key as typed, in its quotes. */
  constructor(tag: string | null) {
    this.tag = tag === null ? undefined : EncodedText.of(tag);
  }

  add(is: string | null, value: T): T {
    this.all.set(is, value);
    return is === null ? value : this.tagged.add(is, value).value;
  }

  find(tape: Tape, record: number): T | undefined {
    const { tagged } = this;
    const token = this.tagToken(tape, record);
    if (token === Token.None) return this.all.get(null);
    return tagged.find(tagged.start, tape, tape.start(token), tape.end(token))?.value;
  }

  /** The record's key in `all`. */
  keyOf(tape: Tape, record: number): string | null {
    const token = this.tagToken(tape, record);
    return token === Token.None ? null : tape.text(token);
  }

  /** The token of the string under the tag, or `Token.None`. */
  tagToken(tape: Tape, record: number): number {
    const { tag } = this;
    if (!tag || tape.kind(record) !== Kind.Object) return Token.None;
    const stop = tape.next(record);
    for (let key = record + Token.Size; key < stop; key = tape.nextKey(key)) {
      if (!tag.matches(tape.view, tape.start(key), tape.end(key))) continue;
      return tape.kind(key + Token.Size) === Kind.String ? key + Token.Size : Token.None;
    }
    return Token.None;
  }
}
