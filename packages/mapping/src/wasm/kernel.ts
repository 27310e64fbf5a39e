import binary from "#kernel";

// The kernel's tables, by their addresses. `assembly/tables.ts` has their fields.
export type TextRef = number;
export type ValueRule = number;
export type Key = number;
export type Edge = number;
export type LineFormat = number;

export const NONE = 0;

/** What `assembly/index.ts` exports. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** Starts new tables, and gives the rule that allows any value. */
  beginTables(readsEntries: boolean): ValueRule;
  /** Gives the end of the tables. The tag is a key with its colon. */
  endTables(tag: TextRef, untagged: LineFormat, whole: LineFormat): number;
  addText(length: number): TextRef;
  bytesOf(text: TextRef): number;
  /** An array is taken if there is a rule for its `items`. */
  addValueRule(kinds: number, items: ValueRule, start: Key): ValueRule;
  addKey(label: TextRef, rule: ValueRule, mayEnd: boolean): Key;
  /**
   * Lets `next` follow `key`, and be tried first. If it is optional, what may follow it is tried
   * instead of the earlier edges.
   */
  addEdge(key: Key, next: Key, isOptional: boolean): Edge;
  /** A format whose texts are all empty writes nothing. */
  addLineFormat(start: Key, opening: TextRef, separator: TextRef, closing: TextRef): LineFormat;
  /** Puts a field in front of those that the format has. */
  addOutputField(format: LineFormat, label: TextRef, key: Key): void;
  /** Writes a line only if its value at `key` may compare with `literal` in one of the `accepted` ways. With no key, all do. */
  addTest(format: LineFormat, key: Key, literal: TextRef, number: number, accepted: number): void;
  /** The name is a tag's value in its quotes, or the type of an entry. */
  nameFormat(format: LineFormat, name: TextRef): void;
  countOfKey(start: Key): number;
  countOfEdge(edge: Edge): number;
  /** Is called when fresh tables are in place. */
  restart(): void;
  /** Takes as many lines as it can, and gives the start of the first that it leaves. */
  run(start: number, end: number): number;
  linesTaken(): number;
  /** How many lines were written since the last call, or -1 unless all of them surely pass their test. */
  takeSure(): number;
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
