import type { FsonlError } from "@fsonl/core";
import { ByteWriter, Token } from "@fsonl/core/internal";
import {
  type Annotation,
  type CommentLines,
  CommentPrinter,
  type Context,
  checkHeap,
  consume,
  type Data,
  eachRecord,
  type Flow,
  leadingLines,
  map,
  type Options,
  type Records,
  type Shape,
} from "@fsonl/engine/internal";
import type { Encoder } from "@fsonl/mapping/internal";
import type { Definition, Output } from "./definition.js";
import { type Brackets, type OpenList, openList, type Piece, print } from "./layout.js";
import { type Node, NodeReader, type TapeNode } from "./nodes.js";
import { TargetRules } from "./target-rules.js";
import { DEFAULT_ROOT_KEY, formatWrapper } from "./wrapper.js";

const HEAP_PER_TOKEN = 160;
const HEAP_PER_BYTE = 6;
const FLUSH_SIZE = 2 ** 14;

/** Runs a format's writer over the data. `encoder` is needed only for `typeOf`. */
export function* writeWith(
  definition: Definition,
  data: Data,
  context: Context,
  encoder?: Encoder,
): Flow<Uint8Array> {
  const out = new TextOutput(definition, data.shape, context, encoder);
  const writer = definition.write(out);
  const each = (prepass: boolean, visit: (node: TapeNode, index: number) => void) =>
    eachRecord(data, prepass, context, (records) => {
      const rules = new TargetRules(records, context, definition.holds ?? {});
      const nodes = new NodeReader(records, rules, definition.repeatsKeys === true);
      const { tape } = records;
      out.records = records;
      return (root, _, index) => {
        const tokens = (tape.next(root) - root) / Token.Size;
        checkHeap(
          context,
          tokens * HEAP_PER_TOKEN + (tape.end(root) - tape.start(root)) * HEAP_PER_BYTE,
          "this record",
        );
        visit(nodes.record(root, data.shape), index);
      };
    });

  if (writer.survey) {
    let hasEnded = false;
    const survey = (node: Node) => {
      hasEnded ||= writer.survey?.(node) === true;
    };
    yield* consume(each(true, survey), () => hasEnded);
  }
  let count = 0;
  const blocks = each(false, (node, index) => {
    if (count++ === 0) {
      out.begin(node);
      writer.start?.();
    }
    writer.record(node, index);
    out.rescue(node);
  });
  yield* map(blocks, () => out.take());
  if (count === 0) writer.start?.();
  writer.end?.(count);
  out.finish();
  yield out.take();
}

class TextOutput implements Output {
  records!: Records;
  readonly options: Options;
  readonly rootKey: string;
  private readonly bytes = new ByteWriter();
  private readonly printer: CommentPrinter;
  private pending = "";
  /** What goes before all else: the wrapping note, and the head. */
  private note = "";
  private head = "";
  /** Comments that the writer had no place for, which go with the next that it has one for. */
  private orphans: (string | null)[] = [];

  constructor(
    private readonly definition: Definition,
    readonly shape: Shape,
    private readonly context: Context,
    private readonly encoder: Encoder | undefined,
  ) {
    this.options = context.options;
    this.rootKey = context.options.rootKey ?? DEFAULT_ROOT_KEY;
    this.printer = new CommentPrinter(
      context,
      definition.comment ?? { open: "" },
      definition.wraps,
    );
  }

  text(text: string): void {
    this.pending += text;
    if (this.pending.length > FLUSH_SIZE) this.flush();
  }

  print(piece: Piece, indent = "", tail = ""): void {
    print(this, piece, indent, tail);
  }

  list(text: string, brackets: Brackets, indent = ""): OpenList {
    return openList(this, text, brackets, indent);
  }

  notice(text: string): void {
    this.context.report.notices.add(text);
  }

  lose(code: string, node: Node, message?: string): void {
    this.records.lose(code, this.tokenOf(node), message);
  }

  refuse(node: Node, reason: string, hint: string): FsonlError {
    return this.records.refuse(this.tokenOf(node), reason, hint);
  }

  wrap(): string {
    const unwrap = this.rootKey;
    this.note = formatWrapper(this.definition.comment?.open ?? "#", { unwrap, shape: this.shape });
    return unwrap;
  }

  typeOf(record: Node): string | undefined {
    return this.encoder?.choose(this.records.tape, this.tokenOf(record)).type.declaration.name;
  }

  above(node: Node, indent?: string): string {
    return this.lines(takeFrom(node, "above"), indent);
  }

  allAbove(node: Node, indent?: string): string {
    this.rescue(node);
    return this.lines(undefined, indent);
  }

  after(node: Node): string {
    return this.printer.after(takeFrom(node, "after"));
  }

  below(node: Node, indent?: string): string {
    return this.lines(takeFrom(node, "below"), indent);
  }

  /** A document has no line of its own, so its comments join the head. */
  begin(first: TapeNode): void {
    const own =
      this.shape === "document"
        ? leadingLines({ above: takeFrom(first, "above"), after: takeFrom(first, "after") })
        : [];
    this.head = this.printer.lines([...this.records.annotations.head, ...own]);
  }

  /** Collects the comments that are still in a node, in order. */
  rescue(node: Node): void {
    if (!node.comments && !node.hasCommentsInside) return;
    const { comments } = node;
    (node as TapeNode).comments = undefined;
    for (const line of leadingLines(comments)) this.orphans.push(line);
    for (const child of node.kind === "array" ? node.items : node.members) this.rescue(child);
    for (const line of comments?.below ?? []) this.orphans.push(line);
  }

  finish(): void {
    this.text(this.lines(this.records.annotations.foot));
  }

  take(): Uint8Array {
    this.flush();
    return this.bytes.take();
  }

  private flush(): void {
    this.bytes.text(this.note + this.head + this.pending);
    this.note = this.head = this.pending = "";
  }

  private lines(own: CommentLines | undefined, indent?: string): string {
    if (this.orphans.length === 0) return own ? this.printer.lines(own, indent) : "";
    return this.printer.lines([...this.orphans.splice(0), ...(own ?? [])], indent);
  }

  /** A node of an earlier record, or one that the writer made, stands for the record in hand. */
  private tokenOf(node: Node): number {
    const { token = 0 } = node as Partial<TapeNode>;
    return token < this.records.tape.length ? token : 0;
  }
}

function takeFrom<Place extends keyof Annotation>(node: Node, place: Place): Annotation[Place] {
  const { comments } = node as TapeNode;
  if (comments?.[place] === undefined) return undefined;
  (node as TapeNode).comments = { ...comments, [place]: undefined };
  return comments[place];
}
