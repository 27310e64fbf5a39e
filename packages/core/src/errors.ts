/** What went wrong, as a stable code. `@fsonl/core` itself raises the first five. */
export type ErrorKind =
  | "syntax_error"
  | "schema_error"
  | "bind_error"
  | "serialize_error"
  | "limit_error"
  | "encoding_error"
  | "note_error"
  | "convert_error"
  | "loss_error"
  | "format_error"
  | "file_error"
  | "verify_error"
  | "interrupted"
  | "usage";

/** The source line of an error, cropped around the error if it is long. */
export interface Excerpt {
  readonly text: string;
  /** The error is at `text.slice(start, end)`. */
  readonly start: number;
  readonly end: number;
}

interface ErrorDetails {
  readonly file?: string;
  readonly cause?: unknown;
  readonly line?: number;
  readonly column?: number;
  readonly path?: string;
  readonly hint?: string;
  readonly excerpt?: Excerpt;
  readonly fix?: string;
}

/** The base of every error that bad input causes. Its message reads `line 42: reason`. */
export class FsonlError extends Error {
  override name = "FsonlError";
  readonly kind: ErrorKind;
  /** The message without its line. */
  readonly reason: string;
  /** Set where a file was opened for the caller. */
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;
  /** Counted from 1, in Unicode code points. */
  readonly column: number | undefined;
  /** The place of a value that cannot be converted, such as `.pump.slots[1]`. */
  readonly path: string | undefined;
  /** How to fix it. */
  readonly hint: string | undefined;
  readonly excerpt: Excerpt | undefined;
  /** Where the hint guesses what was meant: the text to put in place of what the excerpt marks. */
  readonly fix: string | undefined;

  constructor(kind: ErrorKind, reason: string, details: ErrorDetails = {}) {
    const { file, line, column, path, hint, excerpt, fix, cause } = details;
    super(line === undefined ? reason : `line ${line}: ${reason}`, cause ? { cause } : undefined);
    this.kind = kind;
    this.reason = reason;
    Object.assign(this, { file, line, column, path, hint, excerpt, fix });
  }
}

/** Text that breaks the grammar. */
export class ParseError extends FsonlError {
  override name = "ParseError";
  constructor(reason: string, details?: ErrorDetails) {
    super("syntax_error", reason, details);
  }
}

/** Declarations that are repeated, late, or at odds with each other. */
export class SchemaError extends FsonlError {
  override name = "SchemaError";
  constructor(reason: string, details?: ErrorDetails) {
    super("schema_error", reason, details);
  }
}

/** An entry that does not fit its type's declaration, or has none. */
export class BindError extends FsonlError {
  override name = "BindError";
  constructor(reason: string, details?: ErrorDetails) {
    super("bind_error", reason, details);
  }
}

/** A value that cannot be written as FSONL. */
export class SerializeError extends FsonlError {
  override name = "SerializeError";
  constructor(reason: string, details?: ErrorDetails) {
    super("serialize_error", reason, details);
  }
}

/** Makes an error of the class that belongs to `kind`. */
export function createError(kind: ErrorKind, reason: string, details: ErrorDetails): FsonlError {
  if (kind === "syntax_error") return new ParseError(reason, details);
  if (kind === "schema_error") return new SchemaError(reason, details);
  if (kind === "bind_error") return new BindError(reason, details);
  if (kind === "serialize_error") return new SerializeError(reason, details);
  return new FsonlError(kind, reason, details);
}
