import binary from "#kernel";

// The kernel's tables, by their addresses. `assembly/tables.ts` has their fields.
export type Text = number;
export type Place = number;
export type Key = number;
export type Edge = number;
export type Form = number;

export const NONE = 0;

/** What `assembly/index.ts` exports. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** Starts new tables, and gives the place at which any value may stand. */
  beginProgram(readsEntries: boolean): Place;
  /** Gives the end of the tables. The tag is a key with its colon. */
  endProgram(tag: Text, untagged: Form, whole: Form): number;
  addText(length: number): Text;
  bytesOf(text: Text): number;
  /** An array is taken if there is a place for its `items`. */
  addPlace(kinds: number, items: Place, start: Key): Place;
  addKey(label: Text, place: Place, mayEnd: boolean): Key;
  /**
   * Lets `next` follow `key`, and be tried first. If it is optional, what may follow it is tried
   * instead of the earlier edges.
   */
  addEdge(key: Key, next: Key, isOptional: boolean): Edge;
  /** A form whose texts are all empty writes nothing. */
  addForm(start: Key, opening: Text, separator: Text, closing: Text): Form;
  /** Puts a piece in front of those that the form has. */
  addPiece(form: Form, label: Text, key: Key): void;
  /** The name is a tag's value in its quotes, or the type of an entry. */
  nameForm(form: Form, name: Text): void;
  countOfKey(start: Key): number;
  countOfEdge(edge: Edge): number;
  /** Is called when fresh tables are in place. */
  restart(): void;
  /** Takes as many lines as it can, and gives the start of the first that it leaves. */
  run(start: number, end: number): number;
  linesTaken(): number;
  endOfOutput(): number;
}

/** What is needed of the global, for which Node's types have nothing. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

let loaded: { kernel?: Kernel } | undefined;

/** This thread's kernel. There is none where WebAssembly is off, or lacks vectors or address space. */
export function loadKernel(): Kernel | undefined {
  try {
    if (loaded) return loaded.kernel;
    loaded = {};
    const text = binary();
    if (text)
      loaded.kernel = new WebAssembly.Instance(
        new WebAssembly.Module(Buffer.from(text, "base64")),
      ).exports;
  } catch {
    // The general code gives the same results.
  }
  return loaded?.kernel;
}
