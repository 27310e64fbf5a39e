import {
  ByteWriter,
  formatPath,
  Kind,
  Limit,
  SpanError,
  type Tape,
  TOO_DEEP,
  Token,
} from "@fsonl/core/internal";
import { Annotation, type Context, Rewriter } from "@fsonl/engine/internal";
import type { Assembler, Part } from "./assemble.js";
import type { DecodedRecord } from "./decode-stage.js";

type PathStep = string | number;

/** A value that has been set. It keeps its text until a later path leads into it. */
interface FlatNode extends Part {
  steps?: Map<PathStep, FlatNode>;
}

/** Each entry sets the value at a path. */
export class FlatAssembler implements Assembler {
  private readonly root: FlatNode;
  private readonly scratch = new ByteWriter();
  /** For the entry in hand, and for a value that it leads into. */
  private readonly entry = new Rewriter();
  private readonly inner = new Rewriter();

  constructor(
    private readonly isList: boolean,
    private readonly context: Context,
  ) {
    this.root = isList ? { isArray: true, steps: new Map() } : {};
  }

  add({ bytes, line, lineNumber, type }: DecodedRecord): readonly Part[] {
    const fault = (reason: string, hint: string, argument = -1) => {
      const span = argument < 0 ? line.typeSpan() : line.tape.span(line.values[argument]);
      return new SpanError("bind_error", reason, span, hint);
    };
    const tape = this.scan(bytes, this.entry);
    const members = new Map(
      Array.from(tape.children(0), (key) => [tape.string(key), key + Token.Size]),
    );
    const [list, value] = [members.get("path"), members.get("value")];
    if (!type || list === undefined || value === undefined) {
      const hint = 'write set("key", value=…), below the directive for `set`';
      throw fault("a flat file has only entries of `set`", hint);
    }
    const tokens = [...tape.children(list)];
    if (tokens.length > Limit.Depth) throw fault(TOO_DEEP, "shorten the path");
    const path = tokens.map((token, index): PathStep => {
      if (tape.kind(token) === Kind.String) return tape.string(token);
      if (/^\d{1,15}$/.test(tape.text(token))) return Number(tape.text(token));
      const hint = "indexes need not be consecutive, so renumber those around it";
      throw fault("an index is a whole number from 0", hint, index);
    });

    const around: FlatNode[] = [];
    let place = this.root;
    for (const [index, step] of path.entries()) {
      const steps = this.open(place, typeof step === "number");
      if (!steps || place.isArray !== (typeof step === "number")) {
        const container = place.isArray
          ? "an array, which has no keys"
          : "an object, which has no indexes";
        const reason = `this path leads through \`${formatPath(path.slice(0, index))}\`, ${steps ? container : "a scalar"}`;
        throw fault(reason, "correct the path, or remove the line that sets that value", index);
      }
      around.push(place);
      place = steps.get(step) ?? { key: tape.text(tokens[index]) };
      steps.set(step, place);
    }
    if (place === this.root && this.isList && tape.kind(value) !== Kind.Array) {
      throw fault("the header says that this file is a list", "start the path with an index");
    }
    const loss = { code: "duplicate-key", line: lineNumber };
    let losses: Annotation["losses"];
    if (place.bytes || place.steps?.size) {
      if (this.context.options.defersLosses && place !== this.root) losses = [loss];
      else this.context.report.addDeferred(loss, () => ({ path: formatPath(path) }));
    }
    const above = commentsOf(place);
    const own = (Annotation.of(tape, 0) ?? Annotation.NONE).join(Annotation.of(tape, value));
    const annotation = new Annotation({ above, losses }).join(own);
    Object.assign(place, { bytes: this.textOf(value, this.entry), steps: undefined, annotation });
    return [...around, place];
  }

  finish(): Part {
    if (this.isList) this.open(this.root, true);
    return ordered(this.root);
  }

  /** The members of a place, which is made a container if it is nothing yet. A scalar has none. */
  private open(place: FlatNode, isArray: boolean): Map<PathStep, FlatNode> | undefined {
    if (place.steps) return place.steps;
    const tape = place.bytes && this.scan(place.bytes, this.inner);
    if (tape && !(tape.kind(0) & Kind.Container)) return undefined;
    const steps = new Map<PathStep, FlatNode>();
    Object.assign(place, { steps, bytes: undefined, isArray });
    if (!tape) return steps;
    place.isArray = tape.kind(0) === Kind.Array;
    for (const child of tape.children(0)) {
      const value = place.isArray ? child : child + Token.Size;
      const step = place.isArray ? steps.size : tape.string(child);
      if (steps.has(step)) this.context.report.add("duplicate-key", () => ({}));
      const annotation = Annotation.of(tape, value);
      steps.set(step, { key: tape.text(child), annotation, bytes: this.textOf(value, this.inner) });
    }
    return steps;
  }

  private scan(bytes: Uint8Array, rewriter: Rewriter): Tape {
    this.scratch.append(bytes);
    return rewriter.takeBack(this.scratch, 0);
  }

  /** The text of a value, without its own annotation. */
  private textOf(value: number, rewriter: Rewriter): Uint8Array {
    const annotationOf = (token: number) =>
      token === value ? undefined : Annotation.of(rewriter.tape, token);
    rewriter.print(this.scratch, { annotationOf }, value);
    return this.scratch.take().slice();
  }
}

/** The comments of a value that is set again. */
function commentsOf({ annotation, steps }: FlatNode): NonNullable<Annotation["above"]> {
  return [
    ...(annotation?.leading ?? []),
    ...[...(steps?.values() ?? [])].flatMap(commentsOf),
    ...(annotation?.below ?? []),
  ];
}

/** Members come in the order of their first line, and items in that of their indexes. */
function ordered(place: FlatNode): Part {
  const entries = [...(place.steps ?? [])];
  if (place.isArray) entries.sort(([left], [right]) => Number(left) - Number(right));
  return { ...place, children: entries.map(([, child]) => (child.steps ? ordered(child) : child)) };
}
