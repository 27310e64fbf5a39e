import { Kind, type Tape, Token } from "@fsonl/core/internal";

// Notes point at values with JSON Pointers (RFC 6901) and two additions: in an array `*` is every
// item, and the second member with a repeated key `k` is `k~r2`.

const EVERY_ITEM = "*";

/** The path from `root` to a token inside it. A key has the path of its value. */
export function pathTo(tape: Tape, root: number, target: number): (string | number)[] {
  const path: (string | number)[] = [];
  for (let token = root; token < target; ) {
    const offset = tape.kind(token) === Kind.Object ? Token.Size : 0;
    let [child, index] = [token + Token.Size, 0];
    for (; tape.next(child + offset) <= target; index++) child = tape.next(child + offset);
    path.push(offset > 0 ? tape.string(child) : index);
    token = child + offset;
  }
  return path;
}

/** A set of pointers, as a tree that is walked beside a value. */
export class Pointers {
  private pointer: string | undefined;
  private readonly steps = new Map<string, Pointers>();

  constructor(pointers: readonly string[] = []) {
    for (const pointer of pointers) {
      let node: Pointers = this;
      for (const step of pointer.split("/").slice(1)) {
        const next = node.steps.get(step) ?? new Pointers();
        node.steps.set(step, next);
        node = next;
      }
      node.pointer = pointer;
    }
  }

  /** A key as a step of a pointer. */
  static escape(key: string): string {
    return /[~/]/.test(key) ? key.replaceAll("~", "~0").replaceAll("/", "~1") : key;
  }

  /** Calls `visit` with each value directly inside a container, and the step that leads to it. */
  static eachChild(
    tape: Tape,
    container: number,
    visit: (token: number, step: string) => void,
  ): void {
    const isArray = tape.kind(container) === Kind.Array;
    const repeats = new Map<string, number>();
    let index = 0;
    const [step, stop] = [isArray ? 0 : Token.Size, tape.next(container)];
    for (let child = container + Token.Size; child < stop; child = tape.next(child + step)) {
      if (isArray) {
        visit(child, String(index++));
        continue;
      }
      const key = Pointers.escape(tape.string(child));
      const count = (repeats.get(key) ?? 0) + 1;
      repeats.set(key, count);
      visit(child + Token.Size, count > 1 ? `${key}~r${count}` : key);
    }
  }

  get isEmpty(): boolean {
    return this.pointer === undefined && this.steps.size === 0;
  }

  /** Calls `visit` with each token that is pointed at. Pointers that lead nowhere are passed over. */
  each(tape: Tape, token: number, visit: (token: number, pointer: string) => void): void {
    if (this.pointer !== undefined) visit(token, this.pointer);
    if (this.steps.size === 0 || !(tape.kind(token) & Kind.Container)) return;
    const every = tape.kind(token) === Kind.Array ? this.steps.get(EVERY_ITEM) : undefined;
    Pointers.eachChild(tape, token, (child, step) => {
      every?.each(tape, child, visit);
      this.steps.get(step)?.each(tape, child, visit);
    });
  }
}
