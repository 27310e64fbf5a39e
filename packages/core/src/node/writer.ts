import {
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  type PathLike,
  readSync,
  realpathSync,
  writeSync,
} from "node:fs";
import { checkOptionTypes } from "../arguments.js";
import { bind } from "../binder/bind.js";
import { Byte } from "../bytes/ascii.js";
import { encodeText } from "../bytes/utf8.js";
import { RawEntry } from "../entry.js";
import { BindError, SerializeError } from "../errors.js";
import type { Schema } from "../schema/schema.js";
import { formatEntry, typeOf } from "../serializer/entry.js";
import { joinLines, type Writable } from "../serializer/stringify.js";
import { withLock } from "./lock.js";
import { Survey } from "./survey.js";

/** How a `Writer` writes. */
export interface WriterOptions<S extends Schema = Schema> {
  /** Must agree with the file's directives. Those that the file lacks are added. */
  readonly schema?: S;
  /** Write undeclared fields as named arguments instead of refusing them. */
  readonly allowExtra?: boolean;
}

/** Appends entries to an FSONL log, which it creates if need be. Its calls are synchronous. */
export class Writer<S extends Schema = Schema> {
  private fd: number | undefined;
  private readonly path: string;
  private readonly options: WriterOptions<S>;
  private survey: Survey;
  /** The file's size, unless someone else has changed it. */
  private size = 0;

  constructor(path: PathLike, options: WriterOptions<S> = {}) {
    checkOptionTypes(options, { schema: "Schema", allowExtra: "boolean" });
    this.options = options;
    this.fd = openSync(path, "a+");
    try {
      this.path = realpathSync(path);
      this.survey = this.begin(this.fd, options.schema);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Appends one entry or many: all of them, or none if one is refused. */
  write(entries: Writable<S>): void {
    const { fd } = this;
    if (fd === undefined) throw new Error("the writer is closed");
    if (!this.survey.isIntact()) this.survey = this.begin(fd, this.survey.schema);
    else if (!this.options.schema) {
      // Another writer may have added directives.
      const { size } = fstatSync(fd);
      if (size !== this.size) this.survey.catchUp();
      this.size = size;
    }
    this.append(
      fd,
      joinLines(entries, (entry) => this.format(entry)),
    );
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Reads the log through, and adds the directives that it lacks. */
  private begin(fd: number, schema: Schema | undefined): Survey {
    const survey = new Survey(fd, schema);
    this.size = fstatSync(fd).size;
    survey.catchUp();
    if (survey.missingDirectives() === "") return survey;
    // Processes that start together must not each add them.
    withLock(this.path, () => {
      survey.catchUp();
      this.append(fd, survey.missingDirectives());
    });
    survey.catchUp();
    return survey;
  }

  private format(entry: unknown): string {
    const { allowExtra } = this.options;
    const { schema } = this.survey;
    const isDeclared = schema.has(typeOf(entry));
    if (entry instanceof RawEntry && isDeclared) this.checkRaw(entry);
    return formatEntry(entry, {
      schema: isDeclared || this.options.schema ? schema : undefined,
      allowExtra,
    });
  }

  private checkRaw(entry: RawEntry): void {
    try {
      const extraFields = this.options.allowExtra ? "preserve" : "error";
      bind(entry, this.survey.schema, { extraFields });
    } catch (error) {
      throw error instanceof BindError ? new SerializeError(error.reason, error) : error;
    }
  }

  private append(fd: number, lines: string): void {
    if (lines === "") return;
    const { size } = fstatSync(fd);
    const bytes = encodeText(endsInLine(fd, size) ? lines : `\n${lines}`);
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(fd, bytes, written);
    } catch (error) {
      // A full disk leaves part of a line. Take it back, unless another process has written since.
      if (written > 0 && fstatSync(fd).size === size + written) ftruncateSync(fd, size);
      throw error;
    }
    this.size += written;
  }
}

function endsInLine(fd: number, size: number): boolean {
  const last = new Uint8Array(1);
  return size === 0 || (readSync(fd, last, 0, 1, size - 1) === 1 && last[0] === Byte.LineFeed);
}
