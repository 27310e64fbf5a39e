import { Byte, isDigit } from "../bytes/ascii.js";
import { EncodedText } from "../bytes/encoded-text.js";
import { endOfPlainNumber } from "./scan-number.js";
import { scanString } from "./scan-string.js";
import { scanRare, scanValue } from "./scanner.js";
import { Kind, putToken, type Tape, Token } from "./tape.js";

/** These keep memory flat, and a wrong guess cheap. */
const enum Most {
  Joints = 4096,
  JointSize = 128,
  Alternatives = 8,
  /** How far the misses may lead the hits before guessing stops. */
  Misses = 1000,
}

/** The text of an object before, between or after its values, such as `, "id": ` or `}`. */
class KeyNode extends EncodedText {
  /** The first of the joints that have come after the next value. */
  follower: KeyNode | undefined = undefined;
  /** Whether there is more than the key and its punctuation. */
  readonly isLoose: boolean;

  /** The key's place is counted from the start of the text. A closing joint has 0 for both ends. */
  constructor(
    text: Uint8Array,
    readonly keyStart: number,
    readonly keyEnd: number,
    readonly alternative: KeyNode | undefined,
  ) {
    super(text);
    this.isLoose = keyEnd === 0 ? text.length > 1 : keyStart > 1 || text.length > keyEnd + 1;
  }
}

/**
 * Scans the records of a log, which repeat a few layouts: the same keys, in the same order. Text
 * that the scanner has accepted between two values needs only comparing the next time, and
 * `Tape.layoutOf` lets consumers skip looking up the keys. On flat records that measured a tenth
 * to a quarter off a conversion. The tokens and the faults are those of `scanValue`.
 */
export class Layouts {
  private readonly start = new KeyNode(new Uint8Array(0), 0, 0, undefined);
  private room: number = Most.Joints;
  private misses = 0;
  private isInherited = false;

  /** Keeps the layouts for another reading, whose records are often alike, unless they are in its way. */
  handOn(): this {
    this.misses = 0;
    this.isInherited = true;
    return this;
  }

  /** `scanValue`, for an empty tape whose dialect has no comments. */
  scan(tape: Tape, start: number): number {
    if (this.misses > Most.Misses) return scanValue(tape, start);
    let end = this.follow(tape, start);
    if (end > 0) {
      if (this.misses > 0) this.misses--;
      return end;
    }
    this.misses++;
    tape.clear();
    end = scanValue(tape, start);
    if (tape.kind(0) === Kind.Object && !tape.isEmpty(0)) this.learn(tape);
    return end;
  }

  /** The end of the object at `start`, if it has a known layout. Otherwise 0. */
  private follow(tape: Tape, start: number): number {
    const { bytes, view } = tape;
    let { tokens } = tape;
    let top: number = Token.Size;
    for (let at = start, joint = this.start.follower; joint; ) {
      const end = at + joint.length;
      if (end >= bytes.length || !joint.matches(view, at, end)) {
        joint = joint.alternative;
        continue;
      }
      if (joint.isLoose) tape.loose = true;
      if (joint.keyEnd === 0) {
        putToken(tokens, 0, Kind.Object, start, end);
        tokens[Token.Next] = tape.length = top;
        tape.layout = joint;
        return end;
      }
      const byte = bytes[end];
      if (byte <= Byte.Space) {
        joint = joint.alternative;
        continue;
      }
      if (top + 2 * Token.Size > tokens.length) tokens = tape.grow();
      top = putToken(tokens, top, Kind.String, at + joint.keyStart, at + joint.keyEnd);
      if (byte === Byte.Quote) {
        at = scanString(bytes, view, end);
        top = putToken(tokens, top, Kind.String, end, at);
      } else {
        at = isDigit(byte) ? endOfPlainNumber(bytes, end) : 0;
        if (at > 0) top = putToken(tokens, top, Kind.Number, end, at);
        else {
          const isContainer = byte === Byte.OpenBrace || byte === Byte.OpenBracket;
          tape.length = top;
          at = isContainer ? scanValue(tape, end, 1) : scanRare(tape, end, false);
          ({ tokens, length: top } = tape);
        }
      }
      joint = joint.follower;
    }
    return 0;
  }

  /** Adds the layout of the object that is on the tape, as far as there is room. */
  private learn(tape: Tape): void {
    let previous = this.start;
    let from = tape.start(0);
    for (let key: number = Token.Size; ; key = tape.nextKey(key)) {
      const value = key + Token.Size;
      const closes = key === tape.length;
      const to = closes ? tape.end(0) : startOfText(tape, value);
      let joint = previous.follower;
      let tried = 0;
      for (; joint && !joint.matches(tape.view, from, to); tried++) joint = joint.alternative;
      if (!joint) {
        const isFull = tried === Most.Alternatives || this.room === 0;
        if (isFull && this.isInherited) this.clear();
        if (isFull || to - from > Most.JointSize) return;
        const [keyStart, keyEnd] = closes ? [0, 0] : [tape.start(key) - from, tape.end(key) - from];
        joint = new KeyNode(tape.bytes.subarray(from, to), keyStart, keyEnd, previous.follower);
        previous.follower = joint;
        this.room--;
      }
      if (closes) return;
      previous = joint;
      from = tape.end(value);
    }
  }

  private clear(): void {
    this.start.follower = undefined;
    this.room = Most.Joints;
    this.isInherited = false;
  }
}

/** A datetime's token leaves out its `@`. */
function startOfText(tape: Tape, token: number): number {
  return tape.start(token) - (tape.kind(token) === Kind.Datetime ? 1 : 0);
}
