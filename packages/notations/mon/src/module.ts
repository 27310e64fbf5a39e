import type { Expression, TypeDefinition } from "./values.js";

/** One file: what it defines, what it imports, and how a name is found among those. */
export class Module {
  readonly types = new Map<string, TypeDefinition>();
  /** The pairs that are written in its root. */
  pairs: ReadonlyMap<string, Expression> = new Map();
  /** Templates and overwritten values. They are evaluated only to find their errors. */
  readonly unusedValues: Expression[] = [];
  readonly importedValues = new Map<string, Expression>();
  readonly importedTypes = new Map<string, TypeDefinition>();
  readonly namespaces = new Map<string, Module>();
  /** All files that it imports, directly or not, the last to finish loading first. */
  allImports: Module[] = [];
  /** How many files had finished loading before it. */
  loadOrder = 0;
  private readonly anchors = new Map<string, { value: Expression; at: number }>();

  /** Of two anchors with one name, the one that starts later wins, even if it is nested in the other. */
  addAnchor(name: string, value: Expression, at: number): void {
    if ((this.anchors.get(name)?.at ?? 0) <= at) this.anchors.set(name, { value, at });
  }

  addImport(module: Module): void {
    const all = new Set([...this.allImports, module, ...module.allImports]);
    this.allImports = [...all].sort((left, right) => right.loadOrder - left.loadOrder);
  }

  exportedValue(name: string): Expression | undefined {
    return this.anchors.get(name)?.value ?? this.pairs.get(name);
  }

  findValue(name: string): Expression | undefined {
    const [namespace, rest] = this.split(name);
    return (
      this.anchors.get(name)?.value ??
      this.importedValues.get(name) ??
      namespace?.exportedValue(rest) ??
      this.allImports.find(({ anchors }) => anchors.has(name))?.exportedValue(name) ??
      this.pairs.get(name)
    );
  }

  findType(name: string): TypeDefinition | undefined {
    const [namespace, rest] = this.split(name);
    return (
      this.types.get(name) ??
      this.importedTypes.get(name) ??
      namespace?.types.get(rest) ??
      this.allImports.find(({ types }) => types.has(name))?.types.get(name)
    );
  }

  private split(name: string): [Module | undefined, string] {
    const dot = name.indexOf(".");
    return [dot < 0 ? undefined : this.namespaces.get(name.slice(0, dot)), name.slice(dot + 1)];
  }
}
