import { checkOptionTypes } from "../arguments.js";
import { skipBlanks } from "../bytes/ascii.js";
import { Byte } from "../bytes/byte.js";
import { Utf8 } from "../bytes/utf8.js";
import type { Entry, ExtraFields, RawEntry } from "../entry.js";
import type { FsonlError } from "../errors.js";
import { NO_OPTIONS } from "../option-names.js";
import { LineReader } from "../parser/line-reader.js";
import type { EntryOf, Schema } from "../schema/schema.js";
import { checkPolicy } from "./bind-raw-entry.js";
import { FastEntryParser } from "./fast-parser.js";

/** What all readers take. */
export interface ReadOptions {
  /** Is given the error of each bad entry, which is then passed over. A bad directive still throws. */
  readonly onError?: (error: FsonlError) => void;
}

/** What a reader gives: with `allowUnknown`, raw entries too. */
export type Read<S extends Schema, Unknown extends boolean> =
  EntryOf<S> | (Unknown extends true ? RawEntry : never);

/** How entries are bound. */
export interface ParseOptions<S extends Schema = Schema, Unknown extends boolean = false>
  extends ReadOptions {
  /** Give an entry whose type has no declaration as a `RawEntry`. */
  readonly allowUnknown?: Unknown;
  /** Wins over the file's directives, which must agree with it. */
  readonly schema?: S;
  /** Neither use the file's directives nor check them against `schema`. */
  readonly ignoreInlineSchema?: boolean;
  /** For named arguments that are not declared. The default is `"error"`. */
  readonly extraFields?: ExtraFields;
}

/** Turns lines into entries. Errors get their position from `lines.locate`. */
export class EntryReader {
  readonly lines: LineReader;
  /** Whether the last line was scanned, so that an error on it came from binding. */
  scanned = false;
  private readonly extraFields: ExtraFields;
  private readonly allowUnknown: boolean;
  private readonly onError: ReadOptions["onError"];
  /** A type's first entry takes the slow path, so that the scope records it. Later ones use these. */
  private readonly fastParsers = new Map<string, FastEntryParser | undefined>();

  /** Lines that are kept as a string for the fast parsers, and where the next of them starts. */
  private text = "";
  private at = 0;

  /** Unless it `binds`, it gives raw entries. */
  constructor(
    options: ParseOptions<Schema, boolean>,
    private readonly binds = true,
  ) {
    checkOptionTypes(options, {
      schema: "Schema",
      ignoreInlineSchema: "boolean",
      allowUnknown: "boolean",
      onError: "function",
    });
    this.allowUnknown = options.allowUnknown === true;
    const { schema, ignoreInlineSchema, extraFields, onError } = options;
    this.lines = new LineReader(schema, ignoreInlineSchema);
    this.extraFields = checkPolicy(extraFields);
    this.onError = onError;
  }

  /** Takes a whole text, or a block of whole lines. */
  load(input: string | Uint8Array): void {
    // Invalid UTF-8 stays bytes, so that the parser can say where it is.
    const text = typeof input === "string" ? input : this.binds && Utf8.tryDecode(input);
    if (typeof text === "string") [this.text, this.at] = [text, 0];
    else this.lines.load(input as Uint8Array);
  }

  get hasNext(): boolean {
    return this.at < this.text.length || this.lines.hasNext;
  }

  /** Reads the next line. */
  read(): Entry | RawEntry | undefined {
    const { text, at } = this;
    if (at < text.length) {
      const end = text.indexOf("\n", at);
      const line = text.slice(at, end < 0 ? text.length : end);
      this.at += line.length + 1;
      // Only a CR that an LF follows is a line ending.
      const isBare = end < 0 && line.endsWith("\r");
      const entry = isBare ? undefined : this.readFast(line);
      if (entry) return entry;
      this.lines.load(Utf8.encode(isBare ? `${line}\r\n` : `${line}\n`));
    }
    try {
      return this.readSlow();
    } catch (error) {
      const { onError, lines } = this;
      const { tape, start } = lines.line;
      // Without its directive, the entries after it would be misread.
      if (!onError || tape.bytes[skipBlanks(tape.bytes, start)] === Byte.At) throw error;
      onError(NO_OPTIONS.inError(lines.locate(error)));
      return undefined;
    }
  }

  private readSlow(): Entry | RawEntry | undefined {
    const { line, scope } = this.lines;
    this.scanned = false;
    this.lines.read();
    this.scanned = true;
    if (line.declaration) scope.crossCheck(line.declaration, line.typeSpan());
    if (!line.isEntry) return undefined;
    if (!this.binds) return line.toRawEntry();
    if (this.allowUnknown && !scope.declarations.has(line.typeName())) return line.toRawEntry();
    const entry = scope.bind(line, this.extraFields);
    const declaration = scope.declarations.get(entry.type);
    if (declaration && !this.fastParsers.has(entry.type)) {
      this.fastParsers.set(entry.type, FastEntryParser.for(declaration));
    }
    return entry;
  }

  /** For a line without its LF. Undefined means that `readSlow` must read it. */
  private readFast(text: string): Entry | undefined {
    const open = text.indexOf("(");
    const parser = open > 0 ? this.fastParsers.get(text.slice(0, open)) : undefined;
    if (!parser) return undefined;
    const carriageReturn = text.indexOf("\r");
    const last = text.length - (carriageReturn < 0 ? 1 : 2);
    if (carriageReturn >= 0 && carriageReturn <= last) return undefined;
    const close = text.charCodeAt(last) === Byte.CloseParen ? last : text.lastIndexOf(") //");
    const entry = close > open ? parser.read(text.slice(open + 1, close)) : undefined;
    if (entry) this.lines.lineNumber++;
    return entry;
  }
}
