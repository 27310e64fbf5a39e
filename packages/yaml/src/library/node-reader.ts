import type { LossCode } from "@fsonl/convert";
import { exceedsBudget } from "@fsonl/convert/internal";
import type { ErrorKind } from "@fsonl/core";
import { exactSize, Limit, quote, suggest, TOO_DEEP } from "@fsonl/core/internal";
import { Annotation, type Context, type SourceText } from "@fsonl/engine/internal";
import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { isSymbol, messageFor, OLD_BREAK, oldBreakLoss } from "../characters.js";
import { resolvePlain, resolveTagged, SCALAR_TAGS, TAG_PREFIX, type Version } from "../scalars.js";
import type { Progress } from "../splitter.js";
import { rereadDoubleQuoted } from "./double-quoted.js";
import { toError } from "./errors.js";
import { isMergeKey, merge } from "./merge.js";
import { NodeLosses } from "./node-losses.js";

/** A node as the model writes it. An alias shares its anchor's, so expanding copies nothing. */
interface ModelNode {
  readonly json: string;
  /** The levels of collections in it. */
  readonly height: number;
  /** A scalar's own text, which is what a key becomes. */
  readonly text?: string;
  readonly items?: readonly ModelNode[];
  readonly members?: ReadonlyMap<string, ModelNode>;
}

const NULL: ModelNode = { json: "null", height: 0, text: "" };

/** Turns the nodes of a stream's documents into the model, with aliases and merge keys applied. */
export class NodeReader {
  readonly losses: NodeLosses;
  /** With `defersLosses`: the offsets of lines that are indented too little, in reverse order. */
  looseLines: number[] = [];
  /** An anchor whose node is still being read has no value yet. */
  readonly anchors = new Map<string, ModelNode | undefined>();
  hasTags = false;
  endsInBlock = false;
  private source!: SourceText;
  private version: Version | undefined;
  /** The size of the segments before the current one. */
  private sizeBefore = 0;
  private expansion = 0;

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
  ) {
    this.losses = new NodeLosses(context);
  }

  /** Starts a document. `version` comes from its `%YAML` directive. */
  enter(source: SourceText, version: Version | undefined): void {
    if (this.source && source !== this.source) this.sizeBefore += this.source.text.length;
    this.source = source;
    this.version = this.context.options.yamlVersion ?? version;
  }

  read(node: ParsedNode | null, isKey = false): ModelNode {
    if (!node) return NULL;
    if (isAlias(node)) return this.expand(node);
    const { anchor } = node;
    if (anchor) this.anchors.set(anchor, undefined);
    const { mark } = this.losses;
    if (this.looseLines.length > 0 && (isScalar(node) || node.flow)) this.takeLooseLines(node);
    const value = isScalar(node)
      ? this.scalar(node, isKey)
      : isMap(node)
        ? this.map(node)
        : this.sequence(node);
    const resolved = isKey ? value : this.losses.attach(value, mark);
    if (resolved.height > Limit.Depth) throw this.errorAt(node, TOO_DEEP, "flatten the value");
    // A node inside this one may have taken the name since.
    if (anchor && !this.anchors.get(anchor)) this.anchors.set(anchor, resolved);
    return resolved;
  }

  /** A node's tag, unless it is the default one (`expected`) or the target cannot keep tags. */
  keptTag(node: ParsedNode, expected: string): string | undefined {
    return this.context.options.carriesTags ? tagOf(node, expected) : undefined;
  }

  /** What goes before a node's value in the model: its tag. One that cannot be kept is reported. */
  takeTag(node: ParsedNode, expected: string, isKey = false): string {
    const tag = tagOf(node, expected);
    if (!tag) return "";
    if (isKey || !this.context.options.carriesTags) {
      this.lose("tag-dropped", node, tag);
      return "";
    }
    this.hasTags = true;
    return new Annotation({ tag }).format();
  }

  private scalar(node: Scalar.Parsed, isKey: boolean): ModelNode {
    const raw = this.source.text.slice(node.range[0], node.range[1]);
    const reread = node.type === "QUOTE_DOUBLE" ? rereadDoubleQuoted(raw) : undefined;
    const text = reread ?? String(node.value ?? "");
    const oldBreak = this.version !== "1.2" && OLD_BREAK.exec(raw);
    if (oldBreak)
      this.losses.add(oldBreakLoss(oldBreak[0]), () => this.source.lineAt(node.range[0]));
    if (node.range[1] === this.source.text.length && node.type?.startsWith("BLOCK")) {
      this.endsInBlock =
        text.endsWith("\n") && /\S/.test(raw.slice(raw.lastIndexOf("\n", raw.length - 2)));
    }
    const version = this.version ?? "1.2";
    const tag = node.tag?.startsWith(TAG_PREFIX) ? node.tag.slice(TAG_PREFIX.length) : "";
    let json: string | undefined;
    if (SCALAR_TAGS.has(tag)) {
      json = resolveTagged(text, tag, version);
      if (!json) {
        const reason = `${quote(text)} is not a valid !!${tag}`;
        throw this.errorAt(node, reason, "correct the value, or drop the tag");
      }
    } else if (node.tag) json = this.takeTag(node, "str", isKey) + JSON.stringify(text);
    else if (node.type === "PLAIN") {
      json = resolvePlain(text, version);
      if (!this.version && (isSymbol(text) || json !== resolvePlain(text, "1.1")) && !isKey) {
        this.lose("ambiguous-scalar", node, text);
      }
    }
    return { json: json ?? JSON.stringify(text), height: 0, text };
  }

  private sequence(node: YAMLSeq.Parsed): ModelNode {
    const tag = this.takeTag(node, "seq");
    const items = node.items.map((item, index) => this.readAt(index, item));
    const { json, height } = this.join(node, items.entries());
    return { json: `${tag}[${json}]`, height, items };
  }

  private map(node: YAMLMap.Parsed): ModelNode {
    const tag = this.takeTag(node, "map");
    const members = new Map<string, ModelNode>();
    const own = new Set<string>();
    const { carriesTags, defersLosses } = this.context.options;
    let hasMerged = false;
    for (const pair of node.items) {
      const { mark } = this.losses;
      const key = this.key(pair.key);
      // A merged mapping is no value of the output, so its losses go to this mapping.
      if (pair.value && isMergeKey(pair.key)) this.takeLooseLines(pair.value);
      const value = this.readAt(key, pair.value);
      const merged = isMergeKey(pair.key) ? (value.items ?? [value]) : undefined;
      if (merged?.every((each) => each.members)) {
        if (hasMerged) this.loseAt(key, "duplicate-key", pair.key);
        hasMerged = true;
        // A merged mapping keeps its tag where its anchor is, and has no other place for it.
        for (const each of isSeq(pair.value) ? [pair.value, ...pair.value.items] : [pair.value]) {
          const lost = each && tagOf(each, isSeq(each) ? "seq" : "map");
          if (lost && (carriesTags || defersLosses)) this.lose("tag-dropped", each, lost);
        }
        merge(members, own, merged);
        continue;
      }
      // A plain scalar is data, as YAML 1.2 has it. Anything else was meant to be merged.
      if (merged && (isAlias(pair.value) || merged.some((each) => each.members))) {
        const hint = 'is an anchor empty? If this is an ordinary key, write it as "<<"';
        throw this.errorAt(pair.value ?? node, "`<<` merges only mappings", hint);
      }
      if (own.has(key)) {
        const reason = `the key ${quote(key)} is repeated`;
        throw this.errorAt(pair.key ?? node, reason, "remove or rename one");
      }
      own.add(key);
      members.set(key, this.losses.attach(value, mark));
    }
    const { json, height } = this.join(node, members);
    return { json: `${tag}{${json}}`, height, members };
  }

  private key(node: ParsedNode): string {
    const { text, json } = this.read(node, true);
    if (text === undefined) {
      const reason = "a key is a collection, which no other format allows";
      throw toError(this.source, reason, node.range, "put the key in quotes", "convert_error");
    }
    // YAML 1.1 has `y` and `n` as booleans, but as keys they are names, as PyYAML also takes them.
    const isName = /^["/]/.test(json) || (!node.tag && /^[yn]$/i.test(text));
    const isPlain = isScalar(node) && node.type === "PLAIN" && !node.tag;
    if (!isName) this.loseAt(text, "key-as-string", node);
    else if (!this.version && isPlain && isSymbol(text))
      this.loseAt(text, "ambiguous-scalar", node, text);
    return text;
  }

  private expand(node: Alias.Parsed): ModelNode {
    const name = node.source;
    const resolved = this.anchors.get(name);
    if (!resolved && this.anchors.has(name)) {
      const reason = `the alias ${quote(`*${name}`)} is inside its own anchor`;
      throw this.errorAt(node, reason, "break the cycle", "convert_error");
    }
    if (!resolved) {
      const reason = `there is no anchor ${quote(`&${name}`)} before this alias`;
      throw this.errorAt(node, reason, suggest(name, this.anchors.keys()));
    }
    this.expansion += resolved.json.length;
    const sourceSize = this.sizeBefore + this.progress.fastLength + node.range[1];
    const reason = exceedsBudget(this.expansion, sourceSize, "aliases");
    if (reason) throw this.errorAt(node, reason, "use fewer levels of aliases", "limit_error");
    return resolved;
  }

  private readAt(step: string | number, node: ParsedNode | null): ModelNode {
    this.losses.path.push(step);
    const resolved = this.read(node);
    this.losses.path.pop();
    return resolved;
  }

  /** The text between a collection's brackets, and its height. */
  private join(node: ParsedNode, children: Iterable<[string | number, ModelNode]>) {
    let [json, height] = ["", 0];
    for (const [step, child] of children) {
      const more = typeof step === "number" ? child.json : `${JSON.stringify(step)}:${child.json}`;
      if (json.length + more.length > Limit.Size) {
        const reason = `this value expands beyond the limit of ${exactSize(Limit.Size)}`;
        throw this.errorAt(node, reason, "split it", "limit_error");
      }
      json = json ? `${json},${more}` : more;
      height = Math.max(height, child.height);
    }
    return { json, height: height + 1 };
  }

  private loseAt(key: string, code: LossCode, node: ParsedNode, text?: string): void {
    this.losses.path.push(key);
    this.lose(code, node, text);
    this.losses.path.pop();
  }

  private lose(code: LossCode, { range }: ParsedNode, text?: string): void {
    this.losses.add({ code, text, message: messageFor(text) }, () => this.source.lineAt(range[0]));
  }

  private takeLooseLines({ range }: ParsedNode): void {
    while ((this.looseLines.at(-1) ?? range[1]) < range[1]) {
      const offset = this.looseLines.pop() as number;
      this.losses.add({ code: "loose-indentation" }, () => this.source.lineAt(offset));
    }
  }

  private errorAt({ range }: ParsedNode, reason: string, hint?: string, kind?: ErrorKind) {
    return this.source.error(kind ?? "syntax_error", reason, range[0], range[1], hint);
  }
}

function tagOf({ tag }: ParsedNode, expected: string): string | undefined {
  return tag && tag !== "!" && tag !== TAG_PREFIX + expected
    ? tag.replace(TAG_PREFIX, "!!")
    : undefined;
}
