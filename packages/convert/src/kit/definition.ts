import type { FsonlError } from "@fsonl/core";
import type { ConvertOptions } from "@fsonl/engine";
import type { Shape } from "@fsonl/engine/internal";
import type { Builder } from "./builder.js";
import type { Brackets, OpenList, Page, Piece } from "./layout.js";
import type { Node } from "./nodes.js";
import type { Source } from "./source.js";
import type { Holds } from "./target-rules.js";

/** How a format is read and written. `Own` is the type of its own options. */
export interface Definition<Own = unknown> {
  /** Builds the value of the text. An array is a list of records. */
  read(source: Source<Own>, build: Builder): void;
  /**
   * Is tried before `read`. If the text is a list, it reads the header and returns a function that
   * reads one record and the gap after it. Both see the text in chunks. A call that ends near the
   * end of a chunk is undone and repeated, so they must keep no state from one call to the next.
   */
  stream?(source: Source<Own>, build: Builder): (() => void) | undefined;
  /** Is called once for each output. */
  write(out: Output<Own>): RecordWriter;
  /** How it spells a comment, if it has them. */
  readonly comment?: CommentSyntax;
  /** Matches, with the flag `y`, the control and non-ASCII characters that are white space beside tab, CR and LF. */
  readonly space?: RegExp;
  /** More advice for input that is not valid text. */
  readonly binaryHint?: string;
  /** Set if a small input is meant to expand to a large value. `spend` then counts against `maxSize`. */
  readonly generates?: boolean;
  /** Set if the writer calls `wrap`, so that reading unwraps. */
  readonly wraps?: boolean;
  /** Set if an object can repeat a key. Otherwise the last value wins, in reading and in writing. */
  readonly repeatsKeys?: boolean;
  /** Set if the writer calls `typeOf`. */
  readonly namesTypes?: boolean;
  readonly holds?: Holds;
}

/** A document is one record. The output has to end with a line feed. */
export interface RecordWriter {
  /** Sees every record before anything is written, which costs a second pass. Return true to stop early. */
  survey?(record: Node): unknown;
  start?(): void;
  record(record: Node, index: number): void;
  end?(count: number): void;
}

/** Where a writer writes. The comments at the head and foot of the file are written for it. */
export interface Output<Own = unknown> extends Page {
  readonly shape: Shape;
  readonly options: ConvertOptions & Own;
  /** The key that `wrap` gives. */
  readonly rootKey: string;
  /** Lays out a value with its comments, on whole lines. `tail` goes right after it. */
  print(piece: Piece, indent?: string, tail?: string): void;
  /** Opens a container whose parts arrive one at a time. `text` goes before its bracket. */
  list(text: string, brackets: Brackets, indent?: string): OpenList;
  /** Gives advice that is not about a change. */
  notice(text: string): void;
  /** Reports a change to the current record. The code is a shared one or the format's own. */
  lose(code: string, node: Node, message?: string): void;
  /** An error to throw, for a value of the current record that cannot be written. */
  refuse(node: Node, reason: string, hint: string): FsonlError;
  /** Starts the file with the note that a key wraps the data, and gives that key. */
  wrap(): string;
  /** The name that the FSONL type of the current record would have, in a list. */
  typeOf(record: Node): string | undefined;
}

/** How a format writes a comment. */
export interface CommentSyntax {
  /** Such as `#`. */
  readonly open: string;
  /** What ends one, unless the end of the line does. */
  readonly close?: string;
  /** What one cannot hold. By default: control characters, and what some readers take for a line break. */
  readonly forbidden?: RegExp;
}
