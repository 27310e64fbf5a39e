declare const ownOptions: unique symbol;
declare const lossCodes: unique symbol;
declare const isCoded: unique symbol;

/** A file format, to pass to `convert` as `from` or `to`. `Own` is the type of its own options. */
export interface Format<Own = unknown> {
  readonly name: string;
  /** Exists only in the type, so that nothing else with a name passes for a format. */
  readonly [ownOptions]: Own;
  /** Exists only in the type. As a method, it lets any format stand for one with known codes. */
  [lossCodes]?(code: string): void;
}

/** A format whose loss codes the compiler knows. With any other, a loss may have any code. */
export interface CodedFormat<Own, Code extends string> extends Format<Own> {
  [lossCodes]?(code: Code): void;
  /** Keeps the compiler from taking a list that has other formats too for one of these alone. */
  readonly [isCoded]?: true;
}

/** What can be known of a format without loading its reader or writer. */
export interface FormatDeclaration {
  /** What `--from` and `--to` call it. */
  readonly name: string;
  /** What messages call it. */
  readonly title: string;
  /** In lower case, with their dots. Outputs get the first. */
  readonly extensions: readonly string[];
  /** Whether each record is a line, so that a bad one can be skipped. */
  readonly lines?: boolean;
  /** The options of its reader, and of its writer. The option `rootKey` is the flag `--root-key`. */
  readonly reading?: Readonly<Record<string, OptionDeclaration>>;
  readonly writing?: Readonly<Record<string, OptionDeclaration>>;
  /** Its own losses, by code. */
  readonly losses?: Readonly<Record<string, LossDeclaration>>;
  /** Whether an input without a known extension is in this format. `"certain"` wins over `true`. */
  recognize?(head: Head): boolean | "certain";
}

/** An option is a switch, unless it has a `value`. */
export interface OptionDeclaration {
  readonly description: string;
  /** What the help calls its value, which is a string unless it has a `range`. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** The least and the greatest whole number. */
  readonly range?: readonly [number, number];
  /** What the value has to match, and its description, which follows "must be" in the error. */
  readonly pattern?: readonly [RegExp, string];
  /** Set if it moves keys, so that verifying a migration overlooks their order. */
  readonly movesKeys?: boolean;
  /** What `false` does, which is the flag with `--no-`. */
  readonly negation?: string;
}

/** In a message, `{from}` and `{to}` stand for the titles of the source and target formats. */
export interface LossDeclaration {
  readonly message: string;
  /** How to avoid it. */
  readonly hint?: string;
}

/** The start of an input. */
export interface Head {
  /** At least two lines, if the input has them, and at most 1 MiB. */
  readonly text: string;
  /** The first two lines that are neither blank nor a `#` or `//` comment, trimmed. */
  readonly lines: readonly string[];
  /** Whether the options say that the input is a list of records. */
  readonly expectsRecords: boolean;
  isJson(line: string): boolean;
  /** The first 64 KiB, with each string cut down to its quotes and each comment to its marker. */
  split(marker: "#" | "//"): { readonly code: string; readonly strings: readonly string[] };
}
