import {
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  type PathLike,
  readSync,
  writeSync,
} from "node:fs";
import { bind } from "../binder/bind.js";
import { Byte } from "../bytes/ascii.js";
import { encodeText } from "../bytes/utf8.js";
import { RawEntry } from "../entry.js";
import { BindError, SerializeError } from "../errors.js";
import { Schema } from "../schema/schema.js";
import { formatEntry, typeOf } from "../serializer/entry.js";
import { joinLines, type Writable } from "../serializer/stringify.js";
import { surveyLog } from "./survey.js";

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
  private readonly schema: Schema;
  private readonly options: WriterOptions<S>;

  constructor(path: PathLike, options: WriterOptions<S> = {}) {
    this.options = options;
    this.fd = openSync(path, "a+");
    try {
      const { declared, scope } = surveyLog(this.fd, options.schema);
      this.schema = Schema.of(scope.declarations.values());
      this.append(Schema.of([...this.schema].filter(({ name }) => !declared.has(name))).toString());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Appends one entry or many: all of them, or none if one is refused. */
  write(entries: Writable<S>): void {
    this.append(joinLines(entries, (entry) => this.format(entry)));
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  private format(entry: unknown): string {
    const { allowExtra } = this.options;
    const isDeclared = this.schema.has(typeOf(entry));
    if (entry instanceof RawEntry && isDeclared) this.checkRaw(entry);
    const schema = isDeclared || this.options.schema ? this.schema : undefined;
    return formatEntry(entry, { schema, allowExtra });
  }

  private checkRaw(entry: RawEntry): void {
    try {
      bind(entry, this.schema, { extraFields: this.options.allowExtra ? "preserve" : "error" });
    } catch (error) {
      throw error instanceof BindError ? new SerializeError(error.reason, error) : error;
    }
  }

  private append(lines: string): void {
    const { fd } = this;
    if (fd === undefined) throw new Error("the writer is closed");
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
  }
}

function endsInLine(fd: number, size: number): boolean {
  const last = new Uint8Array(1);
  return size === 0 || (readSync(fd, last, 0, 1, size - 1) === 1 && last[0] === Byte.LineFeed);
}
