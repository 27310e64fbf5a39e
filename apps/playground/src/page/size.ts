const UNITS = ["B", "kB", "MB", "GB"];

/** A number of bytes, to three digits. */
export function formatSize(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = UNITS.findLastIndex((_, index) => index === 0 || rounded >= 1000 ** index);
  return `${rounded / 1000 ** power} ${UNITS[power]}`;
}
