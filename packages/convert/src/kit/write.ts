import type { FsonlError } from "@fsonl/core";
import { ByteWriter, Token } from "@fsonl/core/internal";
import {
  Annotation,
  type CommentLines,
  CommentPrinter,
  type Context,
  type Data,
  Flow,
  type Options,
  Records,
  type Shape,
} from "@fsonl/engine/internal";
import type { Encoder } from "@fsonl/mapping/internal";
import type { Definition, Output } from "./definition.js";
import { type Brackets, type OpenList, openList, type Piece, print } from "./layout.js";
import { type Node, NodeReader, type TapeNode } from "./nodes.js";
import { TargetRules } from "./target-rules.js";
import { Wrapper } from "./wrapper.js";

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
    Records.pass(data, prepass, context, (records) => {
      const rules = new TargetRules(records, context, definition.holds);
      const nodes = new NodeReader(records, rules, definition.repeatsKeys === true);
      const { tape } = records;
      out.records = records;
      return (root, _, index) => {
        const tokens = (tape.next(root) - root) / Token.Size;
        const bytes = tape.end(root) - tape.start(root);
        context.checkHeap(tokens * HEAP_PER_TOKEN + bytes * HEAP_PER_BYTE, "this record");
        visit(nodes.record(root, data.shape), index);
      };
    });

  if (writer.survey) {
    let hasEnded = false;
    const survey = (node: Node) => {
      hasEnded ||= writer.survey?.(node) === true;
    };
    yield* Flow.consume(each(true, survey), () => hasEnded);
  }
  let count = 0;
  const blocks = each(false, (node, index) => {
    if (count++ === 0) {
      out.begin(node);
      writer.start?.();
    }
    writer.record(node, index);
    out.collectSkipped(node);
  });
  yield* Flow.map(blocks, () => out.take());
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
  private buffered = "";
  /** Written before everything else: the wrapping note, and the file's first comments. */
  private note = "";
  private head = "";
  /** Comments that the writer skipped. They are written with the next ones that it asks for. */
  private skippedComments: (string | null)[] = [];

  constructor(
    private readonly definition: Definition,
    readonly shape: Shape,
    private readonly context: Context,
    private readonly encoder: Encoder | undefined,
  ) {
    this.options = context.options;
    this.rootKey = new Wrapper(shape, context.options.rootKey).key;
    const { comment = { open: "" }, wraps } = definition;
    this.printer = new CommentPrinter(context, comment, wraps);
  }

  text(text: string): void {
    this.buffered += text;
    if (this.buffered.length > FLUSH_SIZE) this.flush();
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
    this.note = new Wrapper(this.shape, this.rootKey).note(this.definition.comment?.open ?? "#");
    return this.rootKey;
  }

  typeOf(record: Node): string | undefined {
    return this.encoder?.choose(this.records.tape, this.tokenOf(record)).type.declaration.name;
  }

  above(node: Node, indent?: string): string {
    return this.lines(takeComments(node, "above"), indent);
  }

  allAbove(node: Node, indent?: string): string {
    this.collectSkipped(node);
    return this.above(node, indent);
  }

  after(node: Node): string {
    return this.printer.after(takeComments(node, "after"));
  }

  below(node: Node, indent?: string): string {
    return this.lines(takeComments(node, "below"), indent);
  }

  /** Prepares the file's first comments. A document has no line of its own, so its comments join them. */
  begin(first: TapeNode): void {
    const own =
      this.shape === "document"
        ? new Annotation({
            above: takeComments(first, "above"),
            after: takeComments(first, "after"),
          }).leading
        : [];
    this.head = this.printer.lines([...this.records.annotations.head, ...own], "", true);
  }

  /** Moves the comments that remain in a node and its children to `skippedComments`, in order. */
  collectSkipped(node: Node): void {
    const { comments } = node as TapeNode;
    if (!comments?.isCommented && !node.hasCommentsInside) return;
    (node as TapeNode).comments = undefined;
    for (const line of comments?.leading ?? []) this.skippedComments.push(line);
    for (const child of node.kind === "array" ? node.items : node.members)
      this.collectSkipped(child);
    for (const line of comments?.below ?? []) this.skippedComments.push(line);
  }

  finish(): void {
    this.text(this.lines(this.records.annotations.foot));
  }

  take(): Uint8Array {
    this.flush();
    return this.bytes.take();
  }

  private flush(): void {
    this.bytes.text(this.note + this.head + this.buffered);
    this.note = this.head = this.buffered = "";
  }

  private lines(own: CommentLines | undefined, indent?: string): string {
    if (this.skippedComments.length === 0) return own ? this.printer.lines(own, indent) : "";
    return this.printer.lines([...this.skippedComments.splice(0), ...(own ?? [])], indent);
  }

  /** A node that is not on the current tape falls back to the root of the current record. */
  private tokenOf(node: Node): number {
    const { token = 0 } = node as Partial<TapeNode>;
    return token < this.records.tape.length ? token : 0;
  }
}

function takeComments<Side extends "above" | "after" | "below">(
  node: Node,
  side: Side,
): Annotation[Side] {
  const { comments } = node as TapeNode;
  if (comments?.[side] === undefined) return undefined;
  (node as TapeNode).comments = new Annotation({ ...comments, [side]: undefined });
  return comments[side];
}
