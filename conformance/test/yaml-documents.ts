// Seeded YAML texts for the differential test: valid ones in every style, and damaged ones.

const PLAIN = ["a", "b c", "1", "-2", "1.5", "0644", "1e3", "no", "true", "~", "é", "a:b", "x#y"];
const KEYS = ["a", "b", "c", "d", "e", "k 1", "y", '"q"', "7"];
const WORDS = ["one", "two", "- x", "# no", "k: v", "]", "%", ""];
const HEADERS = ["|", ">", "|-", ">-", "|+", ">+", "|2", ">1-", "| # c"];
const DIRECTIVES = ["%YAML 1.1\n", "%YAML 1.1\n%TAG !t! tag:yaml.org,2002:\n", "%YAML 1.2\n"];
const DAMAGE = [
  ..."\n\n  \t\"'[]{},:-?#|>\\",
  ...["- ", "? ", ": ", " #", "&p ", "*p", "!t ", "<<: ", "\n- ", "\n? ", "\n---\n", "\n...\n"],
];

export function yamlTexts(seed: number, count: number): string[] {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const some = (most: number, make: (index: number) => string) =>
    Array.from({ length: 1 + below(most) }, (_, index) => make(index));
  const keys = (make: (key: string) => string) => {
    const first = below(KEYS.length);
    return some(3, (index) => make(KEYS[(first + index) % KEYS.length]));
  };
  let anchors: string[] = [];

  /** A space, or a line break with an indentation that is sometimes too small. */
  const gap = (indent: number) =>
    below(3) ? " " : `\n${" ".repeat(below(4) ? indent + 1 : below(indent + 1))}`;

  function flow(indent: number, depth: number): string {
    const words = () => some(3, () => pick(WORDS)).join(gap(indent));
    const inner = () => flow(indent, depth - 1);
    switch (below(depth > 0 ? 9 : 7)) {
      case 0:
        return `"${words()}${pick(["", "\\n", '\\"', `\\${gap(indent)}z`])}"`;
      case 1:
        return `'${words()}${pick(["", "''"])}'`;
      case 2:
        return anchors.length > 0 ? `*${pick(anchors)} ` : "null";
      case 3:
        return below(4) ? `w${gap(indent + 1)}z` : `${pick(["!!str", "!t!str", "!x"])} 1`;
      case 7:
        return `[${gap(indent)}${some(3, inner).join(`,${gap(indent)}`)}${gap(indent)}]`;
      case 8:
        return `{${keys((key) => `${key}: ${inner()}`).join(`,${gap(indent)}`)}${gap(indent)}}`;
      default:
        return pick(PLAIN);
    }
  }

  /** What follows a dash or a key's colon at `indent`, up to the end of its last line. */
  function value(indent: number, depth: number): string {
    const pad = " ".repeat(indent + 2);
    switch (below(depth > 0 ? 8 : 4)) {
      case 0:
        return ` ${pick(HEADERS)}\n${pad}text\n${some(2, () => `${pad}${pick(["", " "])}${pick(WORDS)}\n`).join("")}`;
      case 4:
        return `\n${sequence(indent + 2, depth - 1)}`;
      case 5:
      case 6:
        return `\n${mapping(indent + 2, depth - 1)}`;
      case 7: {
        const text = ` &${"pqr"[anchors.length % 3]}${anchors.length}\n${mapping(indent + 2, 0)}`;
        anchors.push(text.slice(2, text.indexOf("\n")));
        return text;
      }
      default:
        return ` ${flow(indent, 2)}${below(12) ? "" : " # c"}\n`;
    }
  }

  function sequence(indent: number, depth: number): string {
    return some(4, () => `${" ".repeat(indent)}-${value(indent, depth)}`).join("");
  }

  function mapping(indent: number, depth: number): string {
    const pad = " ".repeat(indent);
    return keys((key) => {
      if (anchors.length > 0 && below(3) === 0) {
        return `${pad}<<: ${below(2) ? `*${pick(anchors)}` : `[*${pick(anchors)}, *${pick(anchors)}]`}\n`;
      }
      return `${pad}${below(10) ? key : `? ${key}\n${pad}`}:${value(indent, depth)}`;
    }).join("");
  }

  function document(index: number): string {
    anchors = [];
    const directives = below(5) ? "" : `${index > 0 ? "...\n" : ""}${pick(DIRECTIVES)}`;
    const start = directives || index > 0 || below(4) === 0 ? "---\n" : "";
    return directives + start + (below(2) ? sequence(below(4) ? 0 : 2, 2) : mapping(0, 2));
  }

  function damage(text: string): string {
    const at = below(text.length);
    return text.slice(0, at) + (below(3) ? pick(DAMAGE) : "") + text.slice(at + below(3));
  }

  return Array.from({ length: count }, () => {
    let text = some(below(3) ? 1 : 3, document).join("");
    for (let left = below(3); left > 0; left--) text = damage(text);
    // We read a last line as if it had its ending, and PyYAML does not.
    if (!text.endsWith("\n")) text += "\n";
    return below(10) ? text : text.replaceAll("\n", "\r\n");
  });
}
