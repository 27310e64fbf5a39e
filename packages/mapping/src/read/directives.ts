import type { Declaration } from "@fsonl/core";
import { decodeText, type Line, LineReader, SpanError, TextMap } from "@fsonl/core/internal";
import type { Context, Shape } from "@fsonl/engine/internal";
import { BoundedCache } from "../cache.js";
import { checkHeapForTypes } from "../heap.js";
import { Mapping } from "../mapping.js";
import { FLAT_DIRECTIVE, isTagged, type MappedType } from "../notes/mapped-type.js";
import { hasNote } from "../notes/note-scanner.js";
import {
  DEFAULT_HEADER,
  formatHeader,
  type Header,
  isSameType,
  namesOwnTag,
  readHeader,
  readType,
  renamesTag,
} from "../notes/notes.js";
import { DOUBTS, type Doubt } from "./doubts.js";
import { RecordPrinter } from "./record-printer.js";

const DEFAULT_HEADER_LINE = `${formatHeader(DEFAULT_HEADER)}\n`;
const PRINTERS = new BoundedCache<RecordPrinter>();

export interface KnownType {
  printer: RecordPrinter;
  /** Whether it has had an entry since its last directive. */
  isUsed: boolean;
  /** Set if it was declared in two ways with no entry in between. */
  isAmbiguous?: boolean;
  /** Set if a second entry would show that a list was joined to a document. */
  isLateKey?: boolean;
}

/** What the headers and directives so far say about the entries that follow. */
export class Directives {
  readonly reader: LineReader;
  /** The shape that the first header gave, or the given schema. */
  shape: Shape;
  header: Header = DEFAULT_HEADER;
  /** Whether there has been a header, a directive or an entry. */
  hasBegun = false;
  /** The types that have had an entry since their last directive, or without any. */
  readonly used = new Set<string>();
  /** The fault of the last directive, if the language forbids it and a list may have it all the same. */
  repeat: SpanError | undefined;
  private readonly given: ReadonlyMap<string, MappedType>;
  private readonly types = new TextMap<KnownType>();
  private readonly known = new Map<string, KnownType>();
  private headerLine = DEFAULT_HEADER_LINE;
  /** Each type's last directive, under its header. */
  private readonly lastDirectives = new Map<string, string>();
  private parameterCount = 0;
  /** The first record that was read under the header in force. */
  private firstUnderHeader = 0;
  private hasDirectiveUnderHeader = false;
  /** Set if a header named a tag, and the next one came before any directive did. */
  private hasLostTag = false;
  private isFlat: boolean;

  constructor(private readonly context: Context) {
    const { shape, types, isFlat } = Mapping.read(context.options.schema);
    [this.shape, this.isFlat] = [shape, isFlat];
    this.given = new Map(types.map((type) => [type.declaration.name, type]));
    this.reader = new LineReader(types.map((type) => type.declaration));
    this.allowRepeats();
    for (const type of types) this.add({ printer: new RecordPrinter(type), isUsed: false });
  }

  /** Lines that bring another reader to the same state. */
  get text(): string {
    return `${[...this.lastDirectives.values()].join("")}${this.headerLine}`;
  }

  typeOf(line: Line): KnownType | undefined {
    return this.types.find(this.types.start, line.tape, line.typeStart, line.typeEnd)?.value;
  }

  /** Notes an entry of a type. True if it is the first since its directive. */
  use(name: string, lineNumber: number): boolean {
    if (this.used.has(name)) return false;
    this.used.add(name);
    this.reader.scope.use(name, lineNumber);
    const known = this.known.get(name);
    if (known) known.isUsed = true;
    return true;
  }

  /** The printers of the types whose entries the kernel may take, since they can raise no doubt. */
  kernelPrinters(): RecordPrinter[] {
    const canUseKernel = ({ printer, isUsed, isAmbiguous, isLateKey }: KnownType) =>
      !isLateKey &&
      !isAmbiguous &&
      (isUsed || this.lastDirectives.has(printer.type.declaration.name));
    return [...this.known.values()].filter(canUseKernel).map(({ printer }) => printer);
  }

  /** Takes a directive or a header, and gives the doubt that it raises. */
  read(line: Line, records: number): Doubt | undefined {
    const doubt = line.declaration && this.declare(line, line.declaration, records);
    if (!line.declaration) this.readHeader(line, records);
    this.hasBegun = true;
    return doubt;
  }

  private allowRepeats(): void {
    const keep = (fault: SpanError) => {
      this.repeat = fault;
    };
    this.reader.scope.onRepeat = this.shape === "document" || this.isFlat ? undefined : keep;
  }

  private add(type: KnownType): KnownType {
    const { name } = type.printer.type.declaration;
    this.types.add(name, type);
    this.known.set(name, type);
    return type;
  }

  private declare(line: Line, declaration: Declaration, records: number): Doubt | undefined {
    const { name } = declaration;
    const before = this.known.get(name);
    const end = hasNote(line) ? line.end : line.comment;
    const directive = decodeText(line.tape.bytes, line.start, end).trim();
    const text = `${this.headerLine}${directive}\n`;
    const isRepeated = this.lastDirectives.has(name);
    const wasUsed = this.used.delete(name);
    this.lastDirectives.set(name, text);
    this.parameterCount += declaration.parameters.length - (before?.printer.slots.length ?? 0);
    checkHeapForTypes(this.context, this.parameterCount);
    this.reader.scope.crossCheck(declaration, line.typeSpan());
    const own = PRINTERS.get(
      `${this.shape} ${text}`,
      () => new RecordPrinter(readType(line, declaration, { ...this.header, shape: this.shape })),
    );
    const saysTag = hasNote(line) && namesOwnTag(line);
    if (saysTag && this.shape === "document") throw sharingError(line, "a document");
    const given = this.findGiven(own.type, saysTag || renamesTag(this.header));
    const printer = given ? new RecordPrinter(given) : own;
    const { type } = printer;
    const followsEntries = records > this.firstUnderHeader;
    const isLateKey = followsEntries && this.shape === "document" && !type.isList;
    const differs = before && isRepeated && !wasUsed && !isSameType(before.printer.type, type);
    const known = before ?? this.add({ printer, isUsed: false, isLateKey });
    const isAmbiguous = differs || (!wasUsed && known.isAmbiguous);
    Object.assign(known, { printer, isUsed: false, isAmbiguous });
    this.hasDirectiveUnderHeader = true;

    // Entries with positional arguments have been reported already.
    const isLate = wasUsed && !before && printer.signature.positionalCount === 0;
    if (isLate && changesRecords(type, line)) return DOUBTS.lateDirective;
    // A key that someone adds to a document has one value, or named arguments.
    if (isLateKey && type.form === "members" && printer.signature.positionalCount > 0) {
      return DOUBTS.joinedFile;
    }
    if (this.shape === "document" || this.isFlat || saysTag || given) return undefined;
    if (type.isList || directive === FLAT_DIRECTIVE) return DOUBTS.lostHeader;
    if (!isTagged(type)) return undefined;
    if (this.hasLostTag) return DOUBTS.lostTag;
    return followsEntries && renamesTag(this.header) ? DOUBTS.joinedFile : undefined;
  }

  /** The type of the given schema that differs in nothing but its tag, which a piece may have lost. */
  private findGiven(type: MappedType, hasOwnTag: boolean): MappedType | undefined {
    const given = this.given.get(type.declaration.name);
    if (!given) return undefined;
    return isSameType(hasOwnTag ? type : { ...type, tag: given.tag }, given) ? given : undefined;
  }

  private readHeader(line: Line, records: number): void {
    const header = readHeader(line);
    const isAlone = this.isFlat || header.isFlat;
    if (!this.hasBegun) [this.shape, this.isFlat] = [header.shape, header.isFlat === true];
    else if (isAlone) throw sharingError(line, "a flat list or document");
    else if (this.shape === "document" || header.shape === "document") {
      throw sharingError(line, "a document");
    }
    // Sorting puts all headers together, above all directives.
    if (this.hasDirectiveUnderHeader) this.hasLostTag = false;
    else this.hasLostTag ||= renamesTag(this.header) && this.header.tag !== header.tag;
    this.header = header;
    this.headerLine = `${formatHeader(header)}\n`;
    this.firstUnderHeader = records;
    this.hasDirectiveUnderHeader = false;
    this.allowRepeats();
  }
}

/** Whether entries with named arguments read differently with this directive than without it. */
function changesRecords({ declaration, tag }: MappedType, line: Line): boolean {
  const hasDefault = declaration.parameters.some((each) => each.default !== undefined);
  return hasNote(line) || hasDefault || tag !== DEFAULT_HEADER.tag;
}

function sharingError({ comment, end }: Line, what: string): SpanError {
  const hint = "split the file at this line; `fsonl convert A B` joins files of any shape";
  const reason = `${what} cannot share a file with other data`;
  return new SpanError("note_error", reason, { start: comment, end }, hint);
}
