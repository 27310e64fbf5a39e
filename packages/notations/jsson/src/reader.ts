import type { Builder, Source, Span } from "@fsonl/convert/kit";
import { Budget } from "./budget.js";
import { Evaluator } from "./evaluator.js";
import { Parser } from "./parser.js";
import type { Member, Statement } from "./syntax.js";
import { type Scope, tableOf, type Value, withSpan } from "./values.js";

export function read(source: Source, build: Builder): void {
  const evaluator = new Evaluator(new Budget(source));
  build.tree(tableOf(new TopLevel(source, evaluator, new Map(), () => undefined).members));
}

/** Limits copy-on-write of the bindings, which would be quadratic in the number of statements. */
const MAX_COPIES = 100;

/** Runs the statements of one file, in order. */
class TopLevel {
  readonly members = new Map<string, Value>();
  private bindings = new Map<string, Value>();
  /** The words that a lazy list may still look up. Changing one of them copies `bindings` first. */
  private pinned: ReadonlySet<string> | undefined;
  private copies = 0;
  /** The keys whose value still comes from an include. */
  private readonly includedKeys = new Set<string>();
  private readonly scope: Scope = (name) => this.bindings.get(name) ?? this.outer(name);

  constructor(
    private readonly source: Source,
    private readonly evaluator: Evaluator,
    private readonly files: Map<string | undefined, Statement[]>,
    private readonly outer: Scope,
  ) {
    const statements = files.get(source.name) ?? new Parser(source, evaluator).file();
    files.set(source.name, statements);
    // Up to this statement, presets and includes can change what a word means, so nothing is lazy.
    const last =
      source.name === undefined
        ? statements.findLastIndex((each) => !("key" in each))
        : statements.length;
    let needed: ReadonlySet<string> | undefined;
    for (const [index, statement] of statements.entries()) {
      if (index > last) needed ??= this.findNeeded(statements);
      if ("key" in statement) this.assign(statement, needed);
      else if ("include" in statement) this.include(statement.include, statement.span);
      else evaluator.presets.set(statement.preset, statement.value);
    }
  }

  /** The keys that are referenced or overwritten, whose values therefore cannot be lazy. */
  private findNeeded(statements: readonly Statement[]): Set<string> {
    const needed = new Set(this.evaluator.words);
    const keys = new Set<string>();
    for (const each of statements)
      if ("key" in each && keys.size === keys.add(each.key).size) needed.add(each.key);
    return needed;
  }

  private assign(member: Member, needed: ReadonlySet<string> | undefined): void {
    const { key, span, isVariable } = member;
    const { bindings, outer } = this;
    const isLazy = needed?.has(key) === false && !isVariable && this.copies < MAX_COPIES;
    let value = this.evaluator.keep(member, (name) => bindings.get(name) ?? outer(name), isLazy);
    if (isLazy && member.value.kind === "pending") this.pinned = needed;
    if (this.pinned?.has(key)) {
      [this.bindings, this.pinned] = [new Map(bindings), undefined];
      this.copies++;
    }
    const known = isVariable ? undefined : this.members.get(key);
    if (known && this.includedKeys.delete(key)) value = merge(known, value, span);
    else if (known) this.source.lose("duplicate-key", span);
    if (!isVariable) this.members.set(key, value);
    this.bindings.set(key, value);
  }

  /** Adds the included file's members, variables and presets, except those whose name is taken. */
  private include(path: string, place: Span): void {
    const { evaluator } = this;
    const { presets } = evaluator;
    evaluator.presets = new Map(presets);
    const run = (source: Source) => new TopLevel(source, evaluator, this.files, this.scope);
    const included = this.source.include(path, place, run);
    evaluator.presets = new Map([...evaluator.presets, ...presets]);
    for (const [name, value] of included.bindings)
      if (!this.scope(name)) this.bindings.set(name, value);
    for (const [key, value] of included.members) {
      if (this.members.has(key)) continue;
      this.members.set(key, value);
      this.includedKeys.add(key);
    }
  }
}

function merge(base: Value, change: Value, place: Span): Value {
  if (base.kind !== "object" || change.kind !== "object") return change;
  const members = new Map(base.members);
  for (const [key, value] of change.members) {
    const known = members.get(key);
    members.set(key, known ? place.source.nested(() => merge(known, value, place), place) : value);
  }
  return withSpan(tableOf(members), change.span);
}
