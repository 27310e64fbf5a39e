import { exceedsBudget } from "@fsonl/convert/internal";
import type { ErrorKind } from "@fsonl/core";
import { exactSize, Hint, Limit, quote, TOO_DEEP } from "@fsonl/core/internal";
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
import { isSymbol, lossAbout, OLD_BREAK, oldBreakLoss } from "../characters.js";
import { resolvePlain, resolveTagged, SCALAR_TAGS, TAG_PREFIX, type Version } from "../scalars.js";
import type { Progress } from "../splitter.js";
import { rereadDoubleQuoted } from "./double-quoted.js";
import { toError } from "./errors.js";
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
  /** An anchor whose node is still being read has no value yet. */
  readonly anchors = new Map<string, ModelNode | undefined>();
  private source!: SourceText;
  private version: Version | undefined;
  private expansion = 0;

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
  ) {
    this.losses = new NodeLosses(context, progress, (offset) => this.source.lineAt(offset));
  }

  /** Starts a document. `version` comes from its `%YAML` directive. */
  enter(source: SourceText, version: Version | undefined): void {
    this.source = source;
    this.version = this.context.options.yamlVersion ?? version;
  }

  read(node: ParsedNode | null, isKey = false): ModelNode {
    if (!node) return NULL;
    if (isAlias(node)) return this.expand(node);
    const { anchor } = node;
    if (anchor) this.anchors.set(anchor, undefined);
    const { mark } = this.losses;
    if (isScalar(node) || node.flow) this.losses.addLooseLinesBefore(node.range[1]);
    let value: ModelNode;
    if (isScalar(node)) value = this.scalar(node, isKey);
    else value = isMap(node) ? this.map(node) : this.sequence(node);
    const resolved = isKey ? value : this.losses.attach(value, mark);
    if (resolved.height > Limit.Depth) throw this.errorAt(node, TOO_DEEP, "flatten the value");
    // A node inside this one may have taken the name since.
    if (anchor && !this.anchors.get(anchor)) this.anchors.set(anchor, resolved);
    return resolved;
  }

  /** What goes before a node's value in the model: its tag. One that cannot be kept is reported. */
  takeTag(node: ParsedNode, expected: string, isKey = false): string {
    const tag = tagOf(node, expected);
    if (!tag) return "";
    if (isKey || !this.context.options.carriesTags) {
      this.losses.add(lossAbout("tag-dropped", tag), node.range[0]);
      return "";
    }
    this.progress.isAnnotated = true;
    return new Annotation({ tag }).format();
  }

  private scalar(node: Scalar.Parsed, isKey: boolean): ModelNode {
    const raw = this.source.text.slice(node.range[0], node.range[1]);
    const reread = node.type === "QUOTE_DOUBLE" ? rereadDoubleQuoted(raw) : undefined;
    const text = reread ?? String(node.value ?? "");
    const oldBreak = this.version !== "1.2" && OLD_BREAK.exec(raw);
    if (oldBreak) this.losses.add(oldBreakLoss(oldBreak[0]), node.range[0]);
    if (node.range[1] === this.source.text.length && node.type?.startsWith("BLOCK")) {
      this.progress.endsInBlock =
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
        this.losses.add(lossAbout("ambiguous-scalar", text), node.range[0]);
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
    const keepsTags = this.context.options.carriesTags || this.context.options.defersLosses;
    let hasMerged = false;
    for (const pair of node.items) {
      const { mark } = this.losses;
      const key = this.key(pair.key);
      // A merged mapping is no value of the output, so its losses go to this mapping.
      if (pair.value && isMergeKey(pair.key)) this.losses.addLooseLinesBefore(pair.value.range[1]);
      const value = this.readAt(key, pair.value);
      const merged = isMergeKey(pair.key) ? (value.items ?? [value]) : undefined;
      if (merged?.every((each) => each.members)) {
        if (hasMerged) this.losses.add({ code: "duplicate-key" }, pair.key.range[0], key);
        hasMerged = true;
        // A merged mapping keeps its tag where its anchor is, and has no other place for it.
        for (const each of isSeq(pair.value) ? [pair.value, ...pair.value.items] : [pair.value]) {
          const lost = each && keepsTags && tagOf(each, isSeq(each) ? "seq" : "map");
          if (lost) this.losses.add(lossAbout("tag-dropped", lost), each.range[0]);
        }
        // As in PyYAML: own keys win, then a later `<<`, then the first mapping of a list.
        const taken = new Set<string>();
        for (const source of merged) {
          for (const [name, member] of source.members ?? []) {
            if (!own.has(name) && !taken.has(name)) members.set(name, member);
            taken.add(name);
          }
        }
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
    if (!isName) this.losses.add({ code: "key-as-string" }, node.range[0], text);
    else if (!this.version && isPlain && isSymbol(text))
      this.losses.add(lossAbout("ambiguous-scalar", text), node.range[0], text);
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
      throw this.errorAt(node, reason, Hint.suggest(name, this.anchors.keys()));
    }
    this.expansion += resolved.json.length;
    const reason = exceedsBudget(this.expansion, this.progress.length + node.range[1], "aliases");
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

  private errorAt({ range }: ParsedNode, reason: string, hint?: string, kind?: ErrorKind) {
    return this.source.error(kind ?? "syntax_error", reason, range[0], range[1], hint);
  }
}

export function isMergeKey(node: ParsedNode | null): boolean {
  return isScalar(node) && node.type === "PLAIN" && node.value === "<<" && !node.tag;
}

/** A node's tag, unless it is the default one, `expected`. */
export function tagOf({ tag }: ParsedNode, expected: string): string | undefined {
  const isDefault = tag === "!" || tag === TAG_PREFIX + expected;
  return isDefault ? undefined : tag?.replace(TAG_PREFIX, "!!");
}
