import { Byte, ByteWriter, JsonPrinter, Kind, Token, Utf8 } from "@fsonl/core/internal";
import { Annotation, type CommentLines, splitHead } from "../model/annotations.js";
import { EACH, parseSelection, type Step } from "../model/path.js";
import type { Context } from "../streams/context.js";
import { type Block, Data, type Shape } from "../streams/data.js";
import { Flow, type Task } from "../streams/flow.js";
import { type Position, runStage, type Stage } from "../streams/stage.js";
import { sortByText } from "./compare.js";
import { limits, PickedLosses } from "./picked-losses.js";
import { Records } from "./records.js";
import { reprint } from "./reprint.js";
import { select } from "./select.js";
import { Where } from "./where.js";

/** Applies the options `where`, `select` and `sortKeys` to one input. */
export function* reshape(data: Data, context: Context): Task<Data> {
  const { select, where, sortKeys } = context.options;
  if (select === undefined && !where && !sortKeys && !limits(context.options)) return data;
  const stageFor = (prepass: boolean) => new ReshapeStage(data, context.forPass(prepass));
  if (data.shape !== "document" || (select === undefined && !where)) {
    const blocks = (prepass: boolean) =>
      context.platform.runStage(stageFor(prepass), data.blocks(prepass));
    return { shape: data.shape, blocks };
  }
  // Only what is picked tells whether a document stays one.
  const stage = stageFor(false);
  const out = new ByteWriter();
  yield* Flow.consume(runStage(stage, data.blocks(false)), ({ bytes }) => out.append(bytes));
  const isGone = stage.shape === "document" && out.length === 0;
  return Data.hold(isGone ? "documents" : stage.shape, out.peek(), "annotated");
}

/** Writes what is picked of each record, and reports the losses of that alone. */
export class ReshapeStage implements Stage {
  /** A document becomes a list if an array is selected from it. */
  shape: Shape;
  private readonly records: Records;
  private readonly losses: PickedLosses;
  private readonly where: Where | undefined;
  private readonly path: readonly Step[];
  private readonly literalPath: readonly Step[] | undefined;
  private readonly isOptional: boolean;
  private readonly splitsArrays: boolean;
  private readonly keepsAll: boolean;
  /** Of the block in hand. */
  private form: Block["form"] = "json";
  private count = 0;

  constructor(
    { shape, isArray }: Omit<Data, "blocks">,
    private readonly context: Context,
  ) {
    const { options, report } = context;
    const { steps, isOptional, literal } = parseSelection(options.select ?? ".");
    const iterates = steps.includes(EACH);
    // The items of a top-level array are the records already.
    const skipped = shape === "list" && isArray !== false && steps[0] === EACH ? 1 : 0;
    this.path = steps.slice(skipped);
    this.literalPath = literal?.slice(skipped);
    this.shape = iterates && shape === "document" ? "list" : shape;
    this.isOptional = isOptional;
    this.splitsArrays = options.select !== undefined && !iterates;
    this.keepsAll = this.path.length === 0 && !options.where;
    this.records = new Records(context, shape);
    this.losses = new PickedLosses(this.records, context);
    this.where = options.where && new Where(context.conditions, report.pathsFound);
  }

  run(block: Block, at: Position, out: ByteWriter): Block {
    const { records, where, context } = this;
    const { select, sortKeys } = context.options;
    const isBareJson = block.form === "json" && records.isUnannotated(block);
    if (isBareJson && (!where || block.isPicked) && select === undefined && !sortKeys) {
      at.records += block.count;
      return block;
    }
    [this.form, this.count] = ["json", 0];
    records.each(block, at, out, (root) => this.visit(out, root));
    return { bytes: out.peek(), form: this.form, count: this.count };
  }

  end(at: Position): void {
    this.records.end(at);
  }

  /** The comments around what is picked are left out with the rest. */
  rest(): Block[] {
    const foot = this.keepsAll ? this.losses.comments(this.records.annotations.foot) : [];
    const bytes = Utf8.encode(Annotation.commentLine(foot));
    return bytes.length > 0 ? [{ bytes, form: "annotated", count: 0 }] : [];
  }

  private visit(out: ByteWriter, root: number): void {
    const { records, losses, context } = this;
    const { tape, annotations } = records;
    context.report.hasRecords = true;
    if (this.where && !this.where.passes(tape, root)) return;
    if (annotations.isPresent || annotations.head.length > 0) this.form = "annotated";
    else if (tape.specials !== 0 && this.form === "json") this.form = "model";
    if (this.keepsAll && annotations.head.length > 0) {
      out.text(Annotation.commentLine(losses.comments(annotations.head)));
    }
    const { literalPath } = this;
    const path =
      literalPath && select(tape, root, literalPath, true).length > 0 ? literalPath : this.path;
    for (const part of select(tape, root, path, this.isOptional, (each) => losses.pass(each))) {
      // A list has no place for a tag, so a document's array stays whole to keep one.
      const keepsTag =
        this.shape === "document" && context.options.carriesTags && annotations.of(part)?.tag;
      if (this.splitsArrays && tape.kind(part) === Kind.Array && !keepsTag) this.split(out, part);
      else this.write(out, part);
    }
  }

  private split(out: ByteWriter, array: number): void {
    if (this.shape === "document") this.shape = "list";
    const own = this.losses.keep(array, true, false);
    out.text(Annotation.commentLine(own?.leading ?? []));
    for (const item of this.records.tape.children(array)) this.write(out, item);
    out.text(Annotation.commentLine(own?.below ?? []));
  }

  private write(out: ByteWriter, record: number): void {
    const { tape, annotations } = this.records;
    const { sortKeys } = this.context.options;
    if (sortKeys || annotations.isPresent) {
      const moved = new Map<number, CommentLines>();
      const keysOf = (object: number) => this.sortKeys(object, object === record, moved);
      const annotationOf = (token: number): Annotation | undefined => {
        const [own, above] = [this.losses.keep(token, token === record), moved.get(token)];
        if (!above) return own;
        return new Annotation({ ...own, above: above.length > 0 ? above : undefined });
      };
      reprint(out, tape, record, { annotationOf, keysOf: sortKeys ? keysOf : undefined });
    } else JsonPrinter.model.print(out, tape, record);
    out.byte(Byte.LineFeed);
    this.count++;
  }

  /** When sorting changes the first member, a document's head stays first, and a blank line stays between members. */
  private sortKeys(object: number, hasHead: boolean, moved: Map<number, CommentLines>): number[] {
    const { tape, annotations } = this.records;
    const keys = sortByText(tape.children(object), (key) => tape.string(key));
    const hasComments = annotations.isPresent && this.context.options.carriesComments;
    if (!hasComments || keys.length < 2 || keys[0] === object + Token.Size) return keys;
    const [was, first] = [object + 2 * Token.Size, keys[0] + Token.Size];
    const [old, own] = [was, first].map((token) => annotations.of(token)?.above ?? []);
    const [head, rest] = hasHead ? splitHead(old) : [[], old];
    const blanks = own[0] === null ? 1 : 0;
    if (head.length === 0 && blanks === 0) return keys;
    moved.set(first, [...head, ...own.slice(blanks)]);
    moved.set(was, [...own.slice(0, blanks), ...rest]);
    return keys;
  }
}
