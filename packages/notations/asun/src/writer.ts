import type { Brackets, Node, OpenList, Output, Piece, RecordWriter } from "@fsonl/convert/kit";
import type { AsunOptions } from "./declaration.js";
import { MAX_KEYS, PathStats } from "./path-stats.js";

const BARE = /^(?!true|false|null$)\p{L}[^\p{Cc},()[\]{}"\\:@<>]*$/u;
const PRETTY_WIDTH = 100;

/** An array without a header is buffered while it may fit on one line, so that line needs a limit. */
const MAX_LINE_LENGTH = 2 ** 16;

/** The statistics for values that the header does not describe. */
const UNBOUND = new PathStats();

/** The control characters for which JSON has no short escape. */
const NEEDS_UNICODE_ESCAPE = /[^\b\t\n\f\r -\uffff]/;

const NOTICES = {
  top: "the data is not an object or a list of objects, so it has no header, and ASUN's own reader refuses it",
  exponent: "a number has an exponent, which ASUN's own reader takes for a string or refuses",
  escape: "a control character needs a `\\u` escape, which ASUN's own reader takes for plain text",
  mixed:
    "arrays hold values of mixed kinds, such as 1 and 2.5, which ASUN's own reader takes for strings or refuses",
};

export function write(out: Output<AsunOptions>): RecordWriter {
  const { asunPretty } = out.options;
  const speller = new Speller(out);
  const root = new PathStats();
  const isList = out.shape !== "document";
  let hasRows: boolean | undefined;
  let list: OpenList | undefined;
  let endsBlank = false;
  return {
    survey(record) {
      hasRows ??= record.kind === "object";
      if (hasRows !== (record.kind === "object")) {
        const hint =
          "pick a part that all records have with --select, or convert to another format";
        throw out.refuse(record, "an ASUN list has only objects, or none", hint);
      }
      if (hasRows) root.add(record);
      // A place with too many keys is given up on, and becomes text.
      if (root.kind === "str") {
        const reason = `the records have over ${MAX_KEYS} keys in all, and share too few for one header`;
        const hint = "convert to FSONL, which gives each kind of record its own";
        throw out.refuse(record, reason, hint);
      }
    },
    start() {
      if (!hasRows) out.notice(NOTICES.top);
      if (hasRows) {
        const { text, brackets, parts } = speller.binding(root, "");
        const outer = isList && brackets ? { ...brackets, open: "[{", close: "}]" } : brackets;
        out.print({ text, brackets: outer, parts }, "", ":");
      } else if (isList) {
        const width = asunPretty ? PRETTY_WIDTH : MAX_LINE_LENGTH;
        list = out.list("", { ...speller.array, width });
      }
    },
    record(record, index) {
      const piece = speller.value(record, hasRows ? root : UNBOUND);
      endsBlank = isBlank(piece);
      if (list) list.add(piece);
      else if (!isList) out.print(endsBlank ? { node: record, text: "()" } : piece);
      else out.print(piece, asunPretty ? "  " : "", index < root.count - 1 ? "," : "");
    },
    end() {
      if (endsBlank) list?.add({ text: "" });
      list?.close();
    },
  };
}

class Speller {
  readonly array: Brackets;
  private readonly tuple: Brackets;
  private readonly schema: Brackets;
  private readonly null: string;

  constructor(private readonly out: Output<AsunOptions>) {
    const { asunPretty, asunVersion } = out.options;
    const group = (open: string, close: string): Brackets => ({
      open,
      close,
      width: asunPretty ? PRETTY_WIDTH : Number.POSITIVE_INFINITY,
      separator: asunPretty ? ", " : ",",
      indent: "  ",
      comma: "between",
    });
    [this.array, this.tuple, this.schema] = [group("[", "]"), group("(", ")"), group("{", "}")];
    this.null = asunVersion === "1.6" ? "_" : "";
  }

  /** The header's binding for a path, with `lead` before it. */
  binding(stats: PathStats, lead: string, closers = ""): Piece {
    const { kind = "", item = UNBOUND } = stats;
    if (kind === "array") return this.binding(item, `${lead}[`, `${closers}]`);
    if (kind === "mixed") this.out.notice(NOTICES.mixed);
    if (kind !== "object") return { text: lead + (kind === "mixed" ? "" : kind) + closers };
    const { asunTyped } = this.out.options;
    const parts = stats.keys.map((key) => {
      const field = stats.fields.get(key) ?? UNBOUND;
      const name = /^\w+$/.test(key) ? key : this.quote(key);
      const hasHint = asunTyped && field.count === stats.count && field.kind !== "mixed";
      const isBound = field.kind === "object" || field.kind === "array" || hasHint;
      return isBound ? this.binding(field, `${name}@`) : { text: name };
    });
    return { text: lead, brackets: { ...this.schema, close: `}${closers}` }, parts };
  }

  value(node: Node, stats: PathStats): Piece {
    if (node.kind === "null") return { node, text: this.null };
    if (node.kind === "string") {
      return { node, text: canBeBare(node.text) ? node.text : this.quote(node.text) };
    }
    if (node.kind === "array") {
      const inner = (stats.kind === "array" && stats.item) || UNBOUND;
      const parts = node.items.map((item) => this.value(item, inner));
      if (isBlank(parts.at(-1))) parts.push({ text: "" });
      return container(node, this.array, parts);
    }
    if (node.kind === "number" && /[eE]/.test(node.text)) this.out.notice(NOTICES.exponent);
    if (node.kind !== "object") return { node, text: node.text };
    if (stats.kind === "object") return container(node, this.tuple, this.slots(node, stats));
    this.out.lose("object-as-string", node);
    return { node, text: JSON.stringify(spellJson(node)) };
  }

  private quote(text: string): string {
    if (NEEDS_UNICODE_ESCAPE.test(text)) this.out.notice(NOTICES.escape);
    return JSON.stringify(text);
  }

  private slots(node: Node, { keys, fields }: PathStats): Piece[] {
    const slots = new Array<Piece>(keys.length).fill({ text: this.null });
    let last = -1;
    let isInOrder = true;
    for (const member of node.members) {
      const field = fields.get(member.key);
      if (!field) throw this.out.refuse(member, "the input changed while it was read", "try again");
      isInOrder &&= field.index > last;
      last = field.index;
      slots[field.index] = this.value(member, field);
    }
    if (!isInOrder) this.out.lose("keys-reordered", node);
    for (let count = node.members.length; count < keys.length; count++) {
      this.out.lose("missing-as-null", node);
    }
    return slots;
  }
}

/** For ASUN's own reader, a bare value runs up to the next comma or bracket, through any comment. */
function container(node: Node, brackets: Brackets, parts: Piece[]): Piece {
  const last = node.hasCommentsInside ? parts.at(-1) : undefined;
  if (last && /^[^"]/.test(last.text))
    parts[parts.length - 1] = { ...last, swallowsComments: true };
  return { node, text: "", brackets, parts };
}

/** Readers ignore a blank at the end of an array, so a final null needs a second blank after it. */
function isBlank(piece: Piece | undefined): boolean {
  return piece?.text === "" && !piece.brackets;
}

function canBeBare(text: string): boolean {
  return BARE.test(text) && !/\/\*|[\p{White_Space}\ufeff]$/u.test(text);
}

function spellJson(node: Node): string {
  if (node.kind === "array") return `[${node.items.map(spellJson).join()}]`;
  if (node.kind !== "object") return node.kind === "string" ? JSON.stringify(node.text) : node.text;
  const members = node.members.map((each) => `${JSON.stringify(each.key)}:${spellJson(each)}`);
  return `{${members.join()}}`;
}
