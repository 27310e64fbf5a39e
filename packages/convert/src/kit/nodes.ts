import { Kind, LONE_SURROGATE, type Tape, Token } from "@fsonl/core/internal";
import type { Annotation } from "../model/annotations.js";
import { isInferredDatetime } from "../model/datetime.js";
import type { Context } from "../pipeline/flows/context.js";
import type { Records } from "../pipeline/records/records.js";
import type { ScalarKind } from "./builder.js";

/** A value, as a writer gets it: only what the format holds is left in it. */
export interface Node {
  readonly kind: ScalarKind | "array" | "object";
  /** A scalar's text: a string's value, a number's digits, `true`, `null`. */
  readonly text: string;
  /** Its key, if it is a member of an object. */
  readonly key: string;
  readonly items: readonly Node[];
  readonly members: readonly Node[];
  /** The comments above it, after it, and below its last member. `Output` writes them. */
  readonly comments: Omit<Annotation, "tag"> | undefined;
  /** Whether there is a comment between its brackets, so that it should not go on one line. */
  readonly hasCommentsInside: boolean;
}

type NonFinite = "string" | "null" | "keep";

/** What a format can hold. The kit replaces or refuses the rest, and reports that. */
export interface Holds {
  /** If false, a null member is left out and a null item refused, unless `nullAs` is given. */
  readonly null?: boolean;
  /** By default, all. Any other becomes a string. */
  number?(text: string): boolean;
  /** By default, none. Any other becomes a string. */
  datetime?(text: string): boolean;
  /** What NaN and the infinities become, given the option `nonFinite`. By default `keep` is refused. */
  nonFinite?(chosen: NonFinite): NonFinite;
}

export interface TapeNode extends Node {
  kind: Node["kind"];
  text: string;
  items: TapeNode[];
  members: TapeNode[];
  comments: Annotation | undefined;
  hasCommentsInside: boolean;
  readonly token: number;
}

const NONE: TapeNode[] = [];

/** Makes the nodes of the record in hand. */
export class NodeReader {
  private readonly tape: Tape;

  constructor(
    private readonly records: Records,
    private readonly context: Context,
    private readonly holds: Holds,
    private readonly repeatsKeys: boolean,
  ) {
    this.tape = records.tape;
  }

  read(token: number, key = ""): TapeNode {
    const comments = this.records.annotations.of(token);
    const node: TapeNode = {
      kind: "string",
      text: "",
      key,
      items: NONE,
      members: NONE,
      comments,
      hasCommentsInside: false,
      token,
    };
    const kind = this.tape.kind(token);
    if (kind === Kind.Object) this.object(node);
    else if (kind === Kind.Array) this.array(node);
    else this.scalar(node, kind);
    if (kind & Kind.Container && this.records.annotations.isPresent) {
      const children = kind === Kind.Array ? node.items : node.members;
      node.hasCommentsInside =
        Boolean(node.comments?.below) ||
        children.some((child) => child.comments || child.hasCommentsInside);
    }
    return node;
  }

  private array(node: TapeNode): void {
    const { tape } = this;
    [node.kind, node.items] = ["array", []];
    for (let item = node.token + Token.Size; item < tape.next(node.token); item = tape.next(item)) {
      node.items.push(this.read(item));
    }
  }

  private object(node: TapeNode): void {
    const { tape, records } = this;
    const omitsNull = this.holds.null === false && this.context.options.nullAs === undefined;
    const members = this.repeatsKeys
      ? Array.from(
          tape.children(node.token),
          (key) => [tape.string(key), key + Token.Size] as const,
        )
      : records.uniqueMembers(node.token);
    [node.kind, node.members] = ["object", []];
    for (const [key, value] of omitsNull ? withoutNulls(records, node.token, members) : members) {
      node.members.push(this.read(value, this.checked(key, value)));
    }
    if (omitsNull) node.comments = records.annotations.of(node.token);
  }

  private scalar(node: TapeNode, kind: Kind): void {
    const { tape, records, holds } = this;
    const { token } = node;
    node.text =
      kind & (Kind.String | Kind.Datetime)
        ? this.checked(tape.string(token), token)
        : tape.text(token);
    if (kind === Kind.String) {
      const isDate = this.context.options.inferDates && isInferredDatetime(node.text);
      if (isDate && holds.datetime?.(node.text)) node.kind = "datetime";
    } else if (kind === Kind.Bool) node.kind = "boolean";
    else if (kind === Kind.Null) this.null(node);
    else if (kind === Kind.NonFinite) this.nonFinite(node);
    else if (kind === Kind.Datetime) {
      if (holds.datetime?.(node.text)) node.kind = "datetime";
      else records.lose("datetime-as-string", token);
    } else if (holds.number?.(node.text) ?? true) node.kind = "number";
    else records.lose("number-as-string", token);
  }

  private null(node: TapeNode): void {
    if (this.holds.null !== false) node.kind = "null";
    else node.text = this.checked(replaceNull(this.records, this.context, node.token), node.token);
  }

  private nonFinite(node: TapeNode): void {
    const chosen = this.context.options.nonFinite ?? "string";
    const outcome = this.holds.nonFinite?.(chosen) ?? (chosen === "keep" ? undefined : chosen);
    if (!outcome) {
      const reason = `${titleOf(this.context)} has no NaN or infinity to keep`;
      throw this.records.refuse(
        node.token,
        reason,
        "pass --non-finite string, or --non-finite null",
      );
    }
    if (outcome === "keep") node.kind = "number";
    else this.records.lose("non-finite", node.token);
    if (outcome === "null") [node.kind, node.text] = ["null", "null"];
  }

  private checked(text: string, token: number): string {
    return checkWellFormed(this.records, this.context, text, token);
  }
}

/** The members of an object that a target without null can have. The comments of the others go to the next. */
export function withoutNulls(
  records: Records,
  object: number,
  members: Iterable<readonly [string, number]>,
): (readonly [string, number])[] {
  const { tape, annotations } = records;
  const kept: (readonly [string, number])[] = [];
  const omitted: number[] = [];
  for (const member of members) {
    const [, value] = member;
    if (tape.kind(value) === Kind.Null) {
      records.lose("null-omitted", value);
      if (annotations.has(value)) omitted.push(value);
      continue;
    }
    if (omitted.length > 0) annotations.inherit(value, omitted.splice(0));
    kept.push(member);
  }
  if (omitted.length > 0) annotations.inherit(object, omitted, "below");
  return kept;
}

/** The text that stands for a null which the target lacks, and which cannot be left out. */
export function replaceNull(records: Records, context: Context, token: number): string {
  const { nullAs } = context.options;
  if (nullAs === undefined) {
    const reason = `${titleOf(context)} has no null, and leaving this one out would shift the array`;
    throw records.refuse(token, reason, "pass --null-as TEXT to write a string in its place");
  }
  records.lose("null-replaced", token);
  return nullAs;
}

export function checkWellFormed(
  records: Records,
  context: Context,
  text: string,
  token: number,
): string {
  if (!LONE_SURROGATE.test(text)) return text;
  const reason = `this text holds half of a surrogate pair, which ${titleOf(context)} cannot`;
  throw records.refuse(
    token,
    reason,
    "repair the text, or convert to JSON or FSONL, which keep it",
  );
}

function titleOf({ report }: Context): string | undefined {
  return report.formats.to?.title;
}
