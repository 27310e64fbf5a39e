import { Kind, type Tape, Token, Utf8 } from "@fsonl/core/internal";
import type { Annotation, CommentLines, Records, Shape } from "@fsonl/engine/internal";
import type { ScalarKind } from "./builder.js";
import type { TargetRules } from "./target-rules.js";

interface Comments {
  readonly above?: CommentLines;
  readonly after?: string;
  readonly below?: CommentLines;
}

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
  readonly comments: Comments | undefined;
  /** Whether there is a comment between its brackets, so that it should not go on one line. */
  readonly hasCommentsInside: boolean;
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

/** Up to this many keys, searching an array for a repeat beats keeping a map. */
const FEW_KEYS = 24;

/** Builds the nodes of the current record from its tape. */
export class NodeReader {
  private readonly tape: Tape;
  /** The current record's text, if it is ASCII. Strings are then sliced from it instead of decoded one by one. */
  private ascii: string | undefined;
  private start = 0;

  constructor(
    private readonly records: Records,
    private readonly rules: TargetRules,
    private readonly repeatsKeys: boolean,
  ) {
    this.tape = records.tape;
  }

  /** If the target has no null, a document that is just null becomes an empty object. */
  record(root: number, shape: Shape): TapeNode {
    const text = this.tape.text(root);
    this.start = this.tape.start(root);
    this.ascii = text.length === this.tape.end(root) - this.start ? text : undefined;
    const isOmitted =
      this.rules.omitsNull && shape === "document" && this.tape.kind(root) === Kind.Null;
    if (isOmitted) this.records.lose("null-omitted", root);
    return this.read(root, "", isOmitted ? Kind.Object : undefined);
  }

  private read(token: number, key = "", kind: Kind = this.tape.kind(token)): TapeNode {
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
    if (kind === Kind.Object) this.object(node);
    else if (kind === Kind.Array) this.array(node);
    else {
      node.text =
        kind & (Kind.String | Kind.Datetime) ? this.string(token, token) : this.text(token);
      this.rules.adapt(node, kind);
    }
    if (kind & Kind.Container && this.records.annotations.isPresent) {
      const children = kind === Kind.Array ? node.items : node.members;
      node.hasCommentsInside =
        Boolean(node.comments?.below) ||
        children.some((child) => child.comments?.isCommented || child.hasCommentsInside);
    }
    return node;
  }

  private array(node: TapeNode): void {
    const { tape } = this;
    node.kind = "array";
    node.items = [];
    for (let item = node.token + Token.Size; item < tape.next(node.token); item = tape.next(item)) {
      node.items.push(this.read(item));
    }
  }

  private object(node: TapeNode): void {
    const { tape, records } = this;
    node.kind = "object";
    node.members = [];
    const keys = this.plainKeys(node.token);
    if (keys) {
      for (let index = 0, key = node.token + Token.Size; index < keys.length; index++) {
        node.members.push(this.read(key + Token.Size, keys[index]));
        key = tape.nextKey(key);
      }
      return;
    }
    for (const [key, value] of this.rules.members(node.token)) {
      node.members.push(this.read(value, this.rules.wellFormed(key, value)));
    }
    node.comments = records.annotations.of(node.token);
  }

  /** The fast path: an object's keys, or undefined if a repeated key or an omitted null may remove a member. */
  private plainKeys(object: number): string[] | undefined {
    const { tape } = this;
    const keys: string[] = [];
    for (let key = object + Token.Size; key < tape.next(object); key = tape.nextKey(key)) {
      const name = this.string(key, key + Token.Size);
      if (!this.repeatsKeys && (keys.length === FEW_KEYS || keys.includes(name))) return undefined;
      if (this.rules.omitsNull && tape.kind(key + Token.Size) === Kind.Null) return undefined;
      keys.push(name);
    }
    return keys;
  }

  private text(token: number, quotes = 0): string {
    const { tape, ascii } = this;
    const start = tape.start(token) + quotes;
    const end = tape.end(token) - quotes;
    const known = ascii?.slice(start - this.start, end - this.start);
    return known ?? Utf8.decode(tape.bytes, start, end);
  }

  /** Only an escape can produce a lone surrogate, so other strings need no check. */
  private string(token: number, place: number): string {
    const text = this.text(token, 1);
    return text.includes("\\") ? this.rules.wellFormed(JSON.parse(`"${text}"`), place) : text;
  }
}
