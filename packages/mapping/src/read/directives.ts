import type { Declaration, FsonlError } from "@fsonl/core";
import { type Line, LineReader, SpanError, TextMap, Utf8 } from "@fsonl/core/internal";
import type { Context, Shape, Stage } from "@fsonl/engine/internal";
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

const DECLARATIONS: Line["cache"] = new BoundedCache();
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
  /**
   * The errors of the directives that were skipped, by type. Nothing follows the directive that a
   * crash tore. If an entry of its type does, it was damaged otherwise.
   */
  readonly torn = new Map<string, FsonlError>();
  /** The types that have had an entry since their last directive, or without any. */
  private readonly used = new Set<string>();
  /** The fault of the last directive, if the language forbids it and a list may have it all the same. */
  private repeat: SpanError | undefined;
  private madeSpec: Stage["spec"];
  private readonly given: ReadonlyMap<string, MappedType>;
  private readonly types = new TextMap<KnownType>();
  private readonly known = new Map<string, KnownType>();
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
    this.reader.line.cache = DECLARATIONS;
    this.reader.scope.onRepeat = (fault) => {
      if (this.shape === "document" || this.isFlat) throw fault;
      this.repeat = fault;
    };
    for (const type of types) this.add({ printer: new RecordPrinter(type), isUsed: false });
  }

  /** What brings another thread's stage to the same state. */
  get spec(): Stage["spec"] {
    this.madeSpec ??= {
      stage: "decode",
      directives: `${[...this.lastDirectives.values()].join("")}${formatHeader(this.header)}\n`,
      used: [...this.used],
      options: this.context.options,
    };
    return this.madeSpec;
  }

  typeOf(line: Line): KnownType | undefined {
    return this.types.find(this.types.start, line.tape, line.typeStart, line.typeEnd)?.value;
  }

  /** Notes an entry of a type. */
  use(name: string): void {
    if (this.used.has(name)) return;
    this.used.add(name);
    this.madeSpec = undefined;
    this.reader.scope.use(name, this.reader.lineNumber);
    const known = this.known.get(name);
    if (known) known.isUsed = true;
  }

  /** The printers of the types whose entries the kernel may take, since they can raise no doubt. */
  kernelPrinters(): RecordPrinter[] {
    return [...this.known].flatMap(([name, { printer, isUsed, isAmbiguous, isLateKey }]) => {
      const isDoubtful = isLateKey || isAmbiguous || this.torn.has(name);
      return !isDoubtful && (isUsed || this.lastDirectives.has(name)) ? [printer] : [];
    });
  }

  /** Takes a directive or a header. A check reports one that is repeated or late. */
  read(line: Line, records: number): void {
    const { repeat } = this;
    const { onError } = this.context.report;
    this.repeat = this.madeSpec = undefined;
    const doubt = line.declaration && this.declare(line, line.declaration, records);
    if (!line.declaration) this.readHeader(line, records);
    this.hasBegun = true;
    if (repeat && onError) {
      // Writing such a file anew would settle on one of the directives, and hide that it may be wrong.
      const hint = this.typeOf(line)?.isAmbiguous ? DOUBTS.twoWays.hint : repeat.hint;
      onError(this.reader.locate(new SpanError(repeat.kind, repeat.reason, repeat.span, hint)));
    } else if (doubt) this.report(doubt);
  }

  report({ code, ...words }: Doubt): void {
    this.context.report.addSuspect(code, this.reader.lineNumber, words);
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
    const directive = Utf8.decode(line.tape.bytes, line.start, end).trim();
    const text = `${formatHeader(this.header)}\n${directive}\n`;
    const isRepeated = this.lastDirectives.has(name);
    const wasUsed = this.used.delete(name);
    this.lastDirectives.set(name, text);
    this.torn.delete(name);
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
    this.firstUnderHeader = records;
    this.hasDirectiveUnderHeader = false;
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
