import { decodeText, Fault, type Line, PhraseMap, Scope } from "@fsonl/core/internal";
import { Recent } from "../../model/recent.js";
import type { Shape } from "../../model/shape.js";
import type { Context } from "../../pipeline/flows/context.js";
import { checkHeapForSchema } from "../../pipeline/flows/heap.js";
import { isTagged } from "../mapping/mapping.js";
import { hasNote } from "../mapping/note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  type Header,
  readHeader,
  readType,
  renamesTag,
} from "../mapping/notes.js";
import { readMapping } from "../mapping/schema-text.js";
import { RecordWriter } from "./record-writer.js";

const DEFAULT_HEADER_LINE = `${formatHeader(DEFAULT_HEADER)}\n`;
const WRITERS = new Recent<RecordWriter>();

interface KnownType {
  writer: RecordWriter;
  isUsed: boolean;
  /** Set if a second entry would show that a list was joined to a document. */
  isLateKey?: boolean;
}

/** What the headers and directives so far say about the entries that follow. */
export class Prelude {
  readonly scope: Scope;
  /** The shape that the first header gave, or the given schema. */
  shape: Shape;
  header: Header = DEFAULT_HEADER;
  /** Whether there has been a header, a directive or an entry. */
  hasBegun = false;
  private readonly types = new PhraseMap<KnownType>();
  private readonly known: KnownType[] = [];
  private headerLine = DEFAULT_HEADER_LINE;
  /** Each type's last directive, under its header. */
  private readonly directives = new Map<string, string>();
  private parameterCount = 0;
  /** The first record that was read under the header in force. */
  private firstUnderHeader = 0;
  private isFlat = false;

  constructor(private readonly context: Context) {
    const { shape, types, tag } = readMapping(context.options.schema ?? "");
    this.shape = shape;
    this.scope = new Scope(types.map((type) => type.declaration));
    this.scope.isJoined = shape !== "document";
    for (const type of types) {
      this.add({ writer: new RecordWriter(type, tag), isUsed: false });
    }
  }

  /** Lines that bring another reader to the same state. */
  get text(): string {
    return `${[...this.directives.values()].join("")}${this.headerLine}`;
  }

  typeOf(line: Line): KnownType | undefined {
    return this.types.find(this.types.start, line.tape, line.typeStart, line.typeEnd)?.value;
  }

  /** The writers of the types of which one more entry would be no news. */
  steadyWriters(): RecordWriter[] {
    const isSteady = ({ writer, isUsed, isLateKey }: KnownType) =>
      !isLateKey && (isUsed || this.directives.has(writer.type.declaration.name));
    return this.known.filter(isSteady).map(({ writer }) => writer);
  }

  /** Takes a directive or a header. True if it may belong to a joined file that had no header. */
  read(line: Line, records: number): boolean {
    const isForeign =
      line.declaration !== undefined && this.declare(line, line.declaration, records);
    if (!line.declaration) this.readHeader(line, records);
    this.scope.isJoined = this.shape !== "document" && !this.isFlat;
    this.hasBegun = true;
    return isForeign;
  }

  private add(type: KnownType): void {
    this.types.add(type.writer.type.declaration.name, type);
    this.known.push(type);
  }

  private declare(
    line: Line,
    declaration: NonNullable<Line["declaration"]>,
    records: number,
  ): boolean {
    const given = this.typeOf(line);
    const directive = decodeText(
      line.tape.bytes,
      line.start,
      hasNote(line) ? line.end : line.comment,
    );
    const text = `${this.headerLine}${directive}\n`;
    this.directives.set(declaration.name, text);
    this.parameterCount += declaration.parameters.length - (given?.writer.slots.length ?? 0);
    checkHeapForSchema(this.context, this.parameterCount);
    this.scope.crossCheck(declaration, line.typeSpan());
    const writer = WRITERS.get(
      `${this.shape} ${text}`,
      () => new RecordWriter(readType(line, declaration, this.shape), this.header.tag),
    );
    const followsEntries = records > this.firstUnderHeader;
    const isLateKey = followsEntries && this.shape === "document" && !writer.type.isList;
    if (given) given.writer = writer;
    else this.add({ writer, isUsed: false, isLateKey });
    // A key that someone adds to a document has one value, or named arguments.
    return isLateKey
      ? writer.type.form === "members" && writer.signature.positionalCount > 0
      : followsEntries && renamesTag(this.header) && isTagged(writer.type);
  }

  private readHeader(line: Line, records: number): void {
    this.header = readHeader(line);
    this.headerLine = `${formatHeader(this.header)}\n`;
    this.firstUnderHeader = records;
    const isAlone = this.isFlat || this.header.isFlat;
    if (!this.hasBegun)
      [this.shape, this.isFlat] = [this.header.shape, this.header.isFlat === true];
    else if (isAlone || this.shape === "document" || this.header.shape === "document") {
      throw new Fault(
        "note_error",
        `${isAlone ? "a flat list or document" : "a document"} cannot share a file with other data`,
        { start: line.comment, end: line.end },
        "split the file at this line; `fsonl convert A B` joins files of any shape",
      );
    }
  }
}
