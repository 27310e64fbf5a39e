import { isName } from "@fsonl/core/internal";

const LONGEST_NAME = 80;

/**
 * Gives each key or tag, as typed, a name of its own. Those that are names already keep them;
 * one with no ASCII letter or digit is called `fallback`.
 */
export function assignNames(
  typed: readonly string[],
  fallback: string,
  reserved: readonly string[] = [],
): string[] {
  const taken = new Set(reserved);
  const kept = typed.map((text) => {
    const name = text.slice(1, -1);
    if (!isName(name) || taken.has(name)) return undefined;
    taken.add(name);
    return name;
  });
  const counters = new Map<string, number>();
  return typed.map((text, index) => {
    if (kept[index] !== undefined) return kept[index];
    const base = readable(JSON.parse(text)) || fallback;
    let name = reserved.includes(base) ? `${base}_` : base;
    while (taken.has(name)) {
      counters.set(base, (counters.get(base) ?? 1) + 1);
      name = `${base}_${counters.get(base)}`;
    }
    taken.add(name);
    return name;
  });
}

function readable(text: string): string {
  // Decomposing and dropping the marks of Latin letters turns `é` into `e`.
  const plain = text
    .slice(0, LONGEST_NAME)
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "");
  const name = (plain.replaceAll("ß", "ss").match(/\w+/g) ?? []).join("_");
  return /^\d/.test(name) ? `_${name}` : name;
}

/** The name itself, or else the first of `name_2`, `name_3` and so on that is not taken. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  return free;
}
