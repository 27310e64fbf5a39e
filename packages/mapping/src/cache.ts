/** Bounds that keep a cache to a few megabytes. */
const MOST_ENTRIES = 256;
const LONGEST_KEY = 2 ** 12;

const MISSES_TO_EMPTY = 16 * MOST_ENTRIES;

/**
 * Remembers what was made for a text, such as a directive. The files of a migration mostly have the same types, and
 * making their writers anew measured a fifth of the time for small ones.
 */
export class BoundedCache<T> {
  private readonly made = new Map<string, T>();
  private misses = 0;

  get(key: string, make: () => T): T {
    const known = this.made.get(key);
    if (known) return known;
    const value = make();
    // A full cache is seldom emptied, since what it drops has grown old and is costly to collect.
    if (this.made.size >= MOST_ENTRIES && ++this.misses % MISSES_TO_EMPTY === 0) this.made.clear();
    if (this.made.size < MOST_ENTRIES && key.length <= LONGEST_KEY) this.made.set(key, value);
    return value;
  }
}
