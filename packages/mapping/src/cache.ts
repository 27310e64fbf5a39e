/** Bounds that keep a cache to a few megabytes. */
const MOST_ENTRIES = 256;
const LONGEST_KEY = 2 ** 12;

/**
 * Remembers what was made for a directive. The files of a migration mostly have the same types, and
 * making their writers anew measured a fifth of the time for small ones.
 */
export class BoundedCache<T> {
  private readonly made = new Map<string, T>();

  get(key: string, make: () => T): T {
    const known = this.made.get(key);
    if (known) return known;
    const value = make();
    if (this.made.size >= MOST_ENTRIES) this.made.clear();
    if (key.length <= LONGEST_KEY) this.made.set(key, value);
    return value;
  }
}
