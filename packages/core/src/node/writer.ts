import type { PathLike } from "node:fs";
import { checkOptionTypes } from "../arguments.js";
import { RawEntry } from "../entry.js";
import { BindError, SerializeError } from "../errors.js";
import { Limit } from "../limits.js";
import { bind } from "../reader/bind-raw-entry.js";
import { Schema } from "../schema/schema.js";
import { formatEntry, typeOf } from "../serializer/format-entry.js";
import { joinLines, type Writable } from "../serializer/stringify.js";
import { ensureDirectives } from "./ensure-directives.js";
import { LogFile } from "./log-file.js";
import { LogState } from "./log-state.js";

/** A crash leaves few entries without directives. A larger file was more likely written that way on purpose. */
const MAX_REPAIR_ON_OPENING = 2 ** 20;

/** How a `Writer` writes. */
export interface WriterOptions<S extends Schema = Schema> {
  /** Must agree with the file's directives. Those that the file lacks are added. */
  readonly schema?: S;
  /** Write undeclared fields as named arguments instead of refusing them. */
  readonly allowExtra?: boolean;
}

/** Appends entries to an FSONL log, which it creates if need be. Its calls are synchronous. */
export class Writer<S extends Schema = Schema> {
  private log: LogFile;
  private isClosed = false;
  private readonly options: WriterOptions<S>;
  private state: LogState;
  /** The file's size, unless someone else has changed it. */
  private size: number | undefined;

  constructor(path: PathLike, options: WriterOptions<S> = {}) {
    checkOptionTypes(options, { schema: "Schema", allowExtra: "boolean" });
    this.options = options;
    this.log = new LogFile(path);
    try {
      const given = options.schema ?? new Schema();
      this.state = ensureDirectives(this.log, given, MAX_REPAIR_ON_OPENING);
      if (this.state.error) throw this.state.error;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Appends one entry or many: all of them, or none if one is refused. */
  write(entries: Writable<S>): void {
    if (this.isClosed) throw new Error("the writer is closed");
    this.followRename();
    if (this.state.error && this.state.isIntact()) throw this.state.error;
    if (!this.options.schema) this.followDirectives();
    this.recover();
    if (this.state.error) throw this.state.error;
    const written = this.log.append(joinLines(entries, (entry) => this.format(entry)));
    if (this.size !== undefined) this.size += written;
    try {
      // The log may have been emptied since the check above.
      this.recover();
    } catch {
      // The entries are written, and must not be sent again. The next write throws the error.
    }
  }

  close(): void {
    if (!this.isClosed) this.log.close();
    this.isClosed = true;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private followRename(): void {
    const replacement = this.log.replacement();
    if (!replacement) return;
    this.log.close();
    this.log = replacement;
    this.state = new LogState(replacement, this.state.schema);
    this.size = undefined;
  }

  /** Reads any directives that another writer has added. */
  private followDirectives(): void {
    const size = this.log.size();
    if (size !== this.size) this.state.catchUp();
    this.size = size;
  }

  /** Puts the directives back after a rotation. */
  private recover(): void {
    if (!this.log.isRegular || this.state.isReady()) return;
    this.state = ensureDirectives(this.log, this.state.schema, Limit.Size);
    this.size = undefined;
  }

  private format(entry: unknown): string {
    const { allowExtra, schema: given } = this.options;
    const { schema } = this.state;
    const isDeclared = schema.has(typeOf(entry));
    if (entry instanceof RawEntry && isDeclared) this.checkRaw(entry);
    return formatEntry(entry, { schema: isDeclared || given ? schema : undefined, allowExtra });
  }

  private checkRaw(entry: RawEntry): void {
    try {
      const extraFields = this.options.allowExtra ? "preserve" : "error";
      bind(entry, this.state.schema, { extraFields });
    } catch (error) {
      throw error instanceof BindError ? new SerializeError(error.reason, error) : error;
    }
  }
}
