import type { Type } from "@fsonl/core";
import { bytesOf, Kind, membersOf } from "@fsonl/core/internal";
import { type Form, type Kernel, type Key, NONE, type Place, type Text } from "./kernel.js";
import { Memory } from "./memory.js";

const KINDS = { string: Kind.String, number: Kind.Number, bool: Kind.Bool, null: Kind.Null };

/** Tells the kernel which lines to take, and what to make of them. */
export interface Program {
  readonly tables: Uint8Array;
  /** Collects the counts, while the tables are still in the kernel. */
  readonly collect?: () => void;
  /** The types of the entries that were taken, while the tables are still in the kernel. */
  readonly namesTaken?: () => string[];
}

/** A member or an argument that is read. */
export interface Step {
  readonly label: string;
  readonly place: Place;
  readonly isOptional: boolean;
}

/** A label that is written, and the key whose value follows it. With a key, it is left out if that was not met. */
export type Piece = readonly [label: string, key: Key];

/** Builds a program in the kernel's memory. Any method throws if there is no more room. */
export class ProgramBuilder {
  readonly anything: Place;
  readonly nothing: Text;
  private readonly bytes: Uint8Array;

  constructor(
    readonly kernel: Kernel,
    reads: "records" | "entries",
  ) {
    this.bytes = new Uint8Array(kernel.memory.buffer);
    this.anything = kernel.beginProgram(reads === "entries");
    this.nothing = this.text("");
  }

  text(text: string): Text {
    const bytes = bytesOf(text);
    const address = this.kernel.addText(bytes.length);
    this.bytes.set(bytes, this.kernel.bytesOf(address));
    return address;
  }

  /** It takes only values of the type, but not all: one kind of array and of object, with keys in order. */
  placeOf(type: Type): Place {
    let [kinds, items, start] = [0, NONE, NONE];
    for (const member of membersOf(type)) {
      if (member === "any") return this.anything;
      if (typeof member === "string") kinds |= KINDS[member];
      else if ("array" in member) items ||= this.placeOf(member.array);
      else {
        kinds |= Kind.Object;
        start ||= this.sequence(
          member.object.map(({ name, type, optional }) => ({
            label: `"${name}":`,
            place: this.placeOf(type),
            isOptional: optional,
          })),
        ).start;
      }
    }
    return this.kernel.addPlace(kinds, items, start);
  }

  /** Keys that come in this order. */
  sequence(steps: readonly Step[]): { start: Key; keys: Key[] } {
    const { kernel } = this;
    const lastRequired = steps.findLastIndex(({ isOptional }) => !isOptional);
    const start = kernel.addKey(this.nothing, NONE, lastRequired < 0);
    const keys = steps.map(({ label, place }, index) =>
      kernel.addKey(this.text(label), place, index >= lastRequired),
    );
    for (let index = steps.length - 1; index >= 0; index--) {
      kernel.addEdge(keys[index - 1] ?? start, keys[index], steps[index].isOptional);
    }
    return { start, keys };
  }

  /** `frame` is what opens a line, what parts its pieces, and what closes it. */
  form(
    start: Key,
    frame: readonly [string, string, string] = ["", "", ""],
    pieces: readonly Piece[] = [],
  ): Form {
    const [opening, separator, closing] = frame.map((each) => this.text(each));
    const form = this.kernel.addForm(start, opening, separator, closing);
    for (const [label, key] of pieces.toReversed()) {
      this.kernel.addPiece(form, this.text(label), key);
    }
    return form;
  }

  name(form: Form, name: string): void {
    this.kernel.nameForm(form, this.text(name));
  }

  /** `tag` is a key as typed. `untagged` is for objects without it, and `whole` for other values. */
  finish(tag: string | null = null, untagged: Form = NONE, whole: Form = NONE): Program {
    const end = this.kernel.endProgram(tag === null ? NONE : this.text(`${tag}:`), untagged, whole);
    return { tables: this.bytes.slice(Memory.Tables, end) };
  }
}
