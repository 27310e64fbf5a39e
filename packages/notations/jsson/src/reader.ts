import type { Builder, Source, Span } from "@fsonl/convert/kit";
import { Budget } from "./budget.js";
import { Evaluator } from "./evaluator.js";
import { Parser } from "./parser.js";
import type { File, Member } from "./syntax.js";
import { placed, type Scope, tableOf, type Value } from "./values.js";

export function read(source: Source, build: Builder): void {
  const top = new TopLevel(source, new Evaluator(new Budget(source)), new Map(), () => undefined);
  top.run();
  build.tree(tableOf(top.members));
}

/** The statements of one file, in order. */
class TopLevel {
  readonly members = new Map<string, Value>();
  private readonly bindings = new Map<string, Value>();
  /** The keys whose value still comes from an include. */
  private readonly includedKeys = new Set<string>();
  private readonly scope: Scope;

  constructor(
    private readonly source: Source,
    private readonly evaluator: Evaluator,
    private readonly files: Map<string | undefined, File>,
    outer: Scope,
  ) {
    this.scope = (name) => this.bindings.get(name) ?? outer(name);
  }

  run(): void {
    const { source, files } = this;
    const file = files.get(source.name) ?? new Parser(source).file();
    files.set(source.name, file);
    const { statements } = file;
    let lastNeeded = source.name === undefined ? undefined : statements.length;
    const lastInclude = statements.findLastIndex((each) => "include" in each);
    for (const [index, statement] of statements.entries()) {
      if (index > lastInclude) lastNeeded ??= this.findLastNeeded(statements);
      if ("key" in statement) this.assign(statement, index > (lastNeeded ?? index));
      else if ("include" in statement) this.include(statement.include, statement.span);
      else this.evaluator.presets.set(statement.preset, statement.value);
    }
  }

  /** After this statement, no member is looked up, and nothing changes that could be. */
  private findLastNeeded(statements: File["statements"]): number {
    const words = new Set([...this.files.values()].flatMap((file) => [...file.words]));
    return statements.findLastIndex(
      (each) => !("key" in each) || each.isVariable || words.has(each.key),
    );
  }

  private assign(member: Member, isLazy: boolean): void {
    const { key, span, isVariable } = member;
    let value = this.evaluator.keep(member, this.scope, isLazy);
    const known = isVariable ? undefined : this.members.get(key);
    if (known && this.includedKeys.delete(key)) value = merge(known, value, span);
    else if (known) this.source.lose("duplicate-key", span);
    if (!isVariable) this.members.set(key, value);
    this.bindings.set(key, value);
  }

  /** What the file makes is added, unless something of that name is there already. */
  private include(path: string, place: Span): void {
    const { evaluator } = this;
    const { presets } = evaluator;
    evaluator.presets = new Map(presets);
    const included = this.source.include(path, place, (source) => {
      const top = new TopLevel(source, evaluator, this.files, this.scope);
      top.run();
      return top;
    });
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
  return placed(tableOf(members), change.span);
}
