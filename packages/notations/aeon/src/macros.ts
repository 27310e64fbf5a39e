import type { Node } from "@fsonl/convert/kit";
import { NAME } from "./declaration.js";

/** Past this many different sets of keys, objects are written as maps. */
const MAX_KEY_SETS = 1000;
const MAX_NAME_LENGTH = 40;

interface KeySet {
  readonly keys: readonly string[];
  /** The basis of the macro's name. `name` is set only if these keys do become a macro. */
  readonly baseName: string;
  name?: string;
  count: number;
}

/** Finds the objects that have the same keys, and names a macro for them. */
export class Macros {
  private readonly keySets = new Map<string, KeySet>();

  /** Counts the objects in a value. `key` is the nearest enclosing key, and `type` a record's FSONL type. */
  count(node: Node, key: string, type?: string): void {
    for (const item of node.items) this.count(item, key);
    if (node.members.length === 0) return;
    const signature = signatureOf(node, type);
    const keySet = this.keySets.get(signature);
    if (keySet) keySet.count++;
    else if (this.keySets.size < MAX_KEY_SETS && hasOnlyNames(node)) {
      const keys = node.members.map((each) => each.key);
      this.keySets.set(signature, { keys, baseName: type ?? key, count: 1 });
    }
    for (const member of node.members) this.count(member, member.key);
  }

  /** Ends the counting, and gives a line for each macro. */
  define(): string {
    const taken = new Set<string>();
    let lines = "";
    for (const keySet of this.keySets.values()) {
      if (keySet.count < 2) continue;
      const base = nameFor(keySet.baseName);
      keySet.name = base;
      for (let number = 2; taken.has(keySet.name); number++) keySet.name = `${base}_${number}`;
      taken.add(keySet.name);
      lines += `@${keySet.name}(${keySet.keys.join(", ")})\n`;
    }
    return lines;
  }

  nameOf(object: Node, type?: string): string | undefined {
    return this.keySets.get(signatureOf(object, type))?.name;
  }
}

export function hasOnlyNames({ kind, members }: Node): boolean {
  return kind === "object" && members.every(({ key }) => NAME.test(key));
}

/** A name has no comma, so the count and the joined keys identify them. */
function signatureOf({ members }: Node, type = ""): string {
  let signature = `${type} ${members.length}`;
  for (const { key } of members) signature += `,${key}`;
  return signature;
}

function nameFor(baseName: string): string {
  const plain = baseName.slice(0, MAX_NAME_LENGTH).normalize("NFKD").replace(/\p{M}/gu, "");
  const name = (plain.match(/\w+/g) ?? []).join("_");
  return NAME.test(name) ? name : `item${name && "_"}${name.replace(/^_/, "")}`;
}
