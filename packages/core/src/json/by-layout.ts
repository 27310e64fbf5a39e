import type { Layout } from "./tape.js";

/** The records of one type rarely have more layouts than this. */
const ROOM = 64;

/** Remembers what has been worked out for the keys of a layout. When it is full, it starts over. */
export class ByLayout<T> {
  private known: Map<Layout, T> | undefined = undefined;
  private lastLayout: Layout | undefined = undefined;
  private last: T | undefined = undefined;

  get isFull(): boolean {
    return this.known?.size === ROOM;
  }

  get(layout: Layout): T | undefined {
    if (layout !== this.lastLayout) {
      this.lastLayout = layout;
      this.last = this.known?.get(layout);
    }
    return this.last;
  }

  set(layout: Layout, value: T): void {
    if (!this.known || this.isFull) this.known = new Map();
    this.known.set(layout, value);
    this.lastLayout = layout;
    this.last = value;
  }

  values(): Iterable<T> {
    return this.known?.values() ?? [];
  }
}
