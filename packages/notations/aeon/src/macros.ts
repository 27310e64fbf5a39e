import type { Node } from "@fsonl/convert/kit";
import { NAME } from "./declaration.js";

/** Objects with further lists of keys are maps. */
const MOST_SHAPES = 1000;
const LONGEST_NAME = 40;

interface Shape {
  readonly keys: readonly string[];
  /** What it would be called, and what it is called once it has become a macro. */
  readonly wish: string;
  name?: string;
  count: number;
}

/** Finds the objects that have the same keys, and names a macro for them. */
export class Macros {
  private readonly shapes = new Map<string, Shape>();

  /** Counts the objects in a value. `key` is the nearest above it, and `type` that of a record. */
  count(node: Node, key: string, type?: string): void {
    for (const item of node.items) this.count(item, key);
    if (node.members.length === 0) return;
    const signature = signatureOf(node, type);
    const shape = this.shapes.get(signature);
    if (shape) shape.count++;
    else if (this.shapes.size < MOST_SHAPES && node.members.every((each) => NAME.test(each.key))) {
      const keys = node.members.map((each) => each.key);
      this.shapes.set(signature, { keys, wish: type ?? key, count: 1 });
    }
    for (const member of node.members) this.count(member, member.key);
  }

  /** Ends the counting, and gives a line for each macro. */
  define(): string {
    const taken = new Set<string>();
    let lines = "";
    for (const shape of this.shapes.values()) {
      if (shape.count < 2) continue;
      const base = nameFor(shape.wish);
      shape.name = base;
      for (let number = 2; taken.has(shape.name); number++) shape.name = `${base}_${number}`;
      taken.add(shape.name);
      lines += `@${shape.name}(${shape.keys.join(", ")})\n`;
    }
    return lines;
  }

  nameOf(object: Node, type?: string): string | undefined {
    return this.shapes.get(signatureOf(object, type))?.name;
  }
}

/** Names have no comma, so with their count no other keys can give the same text. */
function signatureOf({ members }: Node, type = ""): string {
  let signature = `${type} ${members.length}`;
  for (const { key } of members) signature += `,${key}`;
  return signature;
}

function nameFor(wish: string): string {
  const plain = wish.slice(0, LONGEST_NAME).normalize("NFKD").replace(/\p{M}/gu, "");
  const name = (plain.match(/\w+/g) ?? []).join("_");
  return NAME.test(name) ? name : `item${name && "_"}${name.replace(/^_/, "")}`;
}
