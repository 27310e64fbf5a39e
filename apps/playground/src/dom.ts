/** An element of index.html. */
export function byId<Element extends HTMLElement = HTMLButtonElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** A new element. Strings among its children are text, and never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Gives an element this text, and hides it if there is none. */
export function showText(id: string, text: string): void {
  Object.assign(byId(id), { textContent: text, hidden: text === "" });
}

const UNITS = ["B", "kB", "MB", "GB"];

/** A number of bytes, to three digits. */
export function formatSize(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = UNITS.findLastIndex((_, index) => index === 0 || rounded >= 1000 ** index);
  return `${rounded / 1000 ** power} ${UNITS[power]}`;
}
