import type { FsonlError } from "@fsonl/core";
import type { ConvertOptions } from "../model/options.js";
import type { Shape } from "../model/shape.js";
import type { CommentSyntax } from "../pipeline/records/comment-printer.js";
import type { Builder } from "./builder.js";
import type { Holds, Node } from "./nodes.js";
import type { Source } from "./source.js";

/** How a format is read and written. `Own` is the type of its own options. */
export interface Definition<Own = unknown> {
  /**
   * Builds the value of the text. An array is a list of records. With `streams`, it may instead read
   * only a header and return a function, which is called for each record until the text ends.
   */
  read(source: Source<Own>, build: Builder): unknown;
  /** Is called once for each output. */
  write(out: Output<Own>): RecordWriter;
  /**
   * Set if `read` can return a function. Then both get the text in parts, and a call that ends near
   * the end of a part is undone and made again, so they must keep no state from one call to the next.
   */
  readonly streams?: boolean;
  /** How it writes a comment, if it has them. */
  readonly comment?: CommentSyntax;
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
  /** Is given every record before anything is written, which costs a second reading. True ends that early. */
  survey?(record: Node): unknown;
  start?(): void;
  record(record: Node, index: number): void;
  end?(count: number): void;
}

/** Where a writer writes. The comments at the head and foot of the file are written for it. */
export interface Output<Own = unknown> {
  readonly shape: Shape;
  readonly options: ConvertOptions & Own;
  text(text: string): void;
  /** Reports a change to the record in hand. The code is a shared one or the format's own. */
  lose(code: string, node: Node, message?: string): void;
  /** An error to throw, for a value of the record in hand that cannot be written. */
  refuse(node: Node, reason: string, hint: string): FsonlError;
  /** Starts the file with the note that a key wraps the data, and gives that key. */
  wrap(): string;
  /** The name that the FSONL type of the record in hand would have, in a list. */
  typeOf(record: Node): string | undefined;
  /** Whole lines, with the comments that go above a node. Each comment is given only once. */
  above(node: Node, indent?: string): string;
  /** The same, for a node that goes on one line: with all that is inside it too. */
  allAbove(node: Node, indent?: string): string;
  /** The comment that ends the line on which a node starts, with a space before it. */
  after(node: Node): string;
  /** Whole lines, with the comments after the last member of a container. */
  below(node: Node, indent?: string): string;
}
