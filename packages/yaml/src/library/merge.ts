import { isScalar, type ParsedNode } from "yaml";

export function isMergeKey(node: ParsedNode | null): boolean {
  return isScalar(node) && node.type === "PLAIN" && node.value === "<<" && !node.tag;
}

/**
 * Applies one `<<` as PyYAML does. A mapping's `own` keys win over all, a later `<<` over an earlier
 * one, and the first of its `sources` over the rest.
 */
export function merge<Value>(
  members: Map<string, Value>,
  own: ReadonlySet<string>,
  sources: readonly { readonly members?: ReadonlyMap<string, Value> }[],
): void {
  const taken = new Set<string>();
  for (const source of sources) {
    for (const [name, member] of source.members ?? []) {
      if (!own.has(name) && !taken.has(name)) members.set(name, member);
      taken.add(name);
    }
  }
}
