// Seeded YAML texts in and around the subset of the fast path, and a way to damage any text.

const words = (text: string) => text.split(" ");

const SCALARS = words(
  `a name é 😀 x#y a:b -x ?x :x a"b a\\b it's a,b a[0] <<< --- ... = 0 1 -0 -2 1.5 -0.50 007 0644 0o17 0x1F 0b1 1_000 1e3 1e-3 1.0E+3 +1 .5 5. 1.2.3 1-2 22:22 1:2:3.5 .inf -.INF .nan ~ ~a null Null nULL true True TRUE false False y N yes No on OFF of 2031-10-06 2031-02-30 2031-10-06T07:08:09Z 2031-10-06t07:08:09.5-05:00 07:08:09 1234-5678 \u0085 \u2028 \u00a0 \x7f`,
).concat("b c", "b  c", "2031-1-6 7:08:09 -5", "2031-10-06 07:08:09");
const KEYS = [...words("a b c d e type os __proto__"), "k 1", '"q"', "'r'", '"\\x61"', '""'];
const WORDS = ["one", "two", "- x", "# no", "k: v", "]", "%", "", " ", "é", "---", "2031-10-06"];
const ESCAPES = words(
  String.raw`\n \t \" \\ \/ \0 \a \b \e \f \r \v \N \_ \L \P \x41 \x22 \x0a \u00e9 \ud83d\ude00 \U0001F600 ''`,
).concat("\\ ");
const BLOCK_LINES = [...WORDS, " more", "\ttab", 'a "b" \\', "end "];
const HEADERS = words("| | > > |- >- |+ >+ |2 >2- |+2 |1 >1");
const COMMENTS = ["#", "# c", "#c", "# é\t: -", '# */ "\\* ', "#!x"];
const DAMAGE = [
  ..."\n\n\n    \t\r\0\x1f\ufeff\"'[]{},:-?#|>\\%@&*!.+12",
  ...["- ", "? ", ": ", " #", "\n#", "\n\n", "\n  ", "<<: ", "\n- ", "\n---\n", "\n...\n", "--- "],
  ...["\\ud83d", "\\x4", "\\U00110000", "&p ", "*p", "!t ", "%YAML 1.1\n---\n"],
  ...[" ", "\n", "k"].map((each) => each.repeat(1030)),
];

export class Texts {
  /** About one line in `rarity` ends in a comment, and as many are followed by comments or blank lines. */
  constructor(
    private state: number,
    private readonly rarity = 12,
  ) {}

  /** One or more documents, nearly always valid. */
  stream(): string {
    const text = this.some(this.below(3) ? 1 : 4, (index) => this.document(index)).join("");
    return this.below(10) ? text : text.replaceAll("\n", "\r\n");
  }

  damage(text: string): string {
    // Most of YAML's rules are about the ends of lines.
    const anywhere = this.below(text.length);
    const at = this.below(3) ? anywhere : text.indexOf("\n", anywhere) + this.below(2);
    const added = this.below(3) ? this.pick(DAMAGE) : "";
    return (text.slice(0, at) + added + text.slice(at + this.below(3))).toWellFormed();
  }

  private document(index: number): string {
    const directive = this.below(30) ? "" : `${index ? "...\n" : ""}%YAML 1.${1 + this.below(2)}\n`;
    const end = this.below(8) ? "" : `...${this.lineEnd()}`;
    if (this.below(12) === 0) return `${directive}--- ${this.flow(2)}${this.lineEnd()}${end}`;
    const start = directive || index || !this.below(4) ? `---${this.lineEnd()}` : this.filler();
    const indent = this.below(5) ? 0 : 2;
    const body = this.below(20) ? " ".repeat(indent) + this.collection(indent, 2) : "";
    return directive + start + body + end;
  }

  /** Its first line lacks the indentation, so that it can follow a dash. */
  private collection(indent: number, depth: number, isSequence = this.below(2) === 0): string {
    const lines = isSequence
      ? this.some(4, () => `-${this.value(indent, depth, true)}`)
      : this.keys((key) => `${key}:${this.value(indent, depth, false)}`);
    return lines.join(" ".repeat(indent));
  }

  /** What follows a dash or a colon at `indent`, up to the end of its last line. */
  private value(indent: number, depth: number, isItem: boolean): string {
    const step = this.pick([1, 2, 2, 4]);
    const pad = " ".repeat(indent + step);
    switch (this.below(depth > 0 ? 12 : 8)) {
      case 0:
        return ` ${this.block(indent)}`;
      case 1:
        return this.lineEnd();
      case 2:
        return ` ${this.flow(2)}${this.lineEnd()}`;
      case 8:
      case 9:
        return this.lineEnd() + pad + this.collection(indent + step, depth - 1);
      case 10:
      case 11:
        return isItem
          ? " ".repeat(step) + this.collection(indent + 1 + step, depth - 1)
          : this.lineEnd() + " ".repeat(indent) + this.collection(indent, depth - 1, true);
      default: {
        const gap = () => this.pick([" ", " ", `\n${pad}`, ` \n${pad} `, `\n\n${pad}`]);
        return (this.below(12) ? " " : this.lineEnd() + pad) + this.scalar(gap) + this.lineEnd();
      }
    }
  }

  private scalar(gap: () => string): string {
    const text = (parts: readonly string[]) => this.some(3, () => this.pick(parts)).join(gap());
    switch (this.below(7)) {
      case 0:
        return `"${text([...WORDS, ...ESCAPES])}${this.below(4) ? "" : `\\${gap()}z`}"`;
      case 1:
        return `'${text([...WORDS, "''", '"', "\\"])}'`;
      case 2:
        return text(SCALARS);
      case 3:
        return this.some(6, () => this.pick([..."0011279-+._:eExo"])).join("");
      default:
        return this.pick(SCALARS);
    }
  }

  private block(indent: number): string {
    const pad = " ".repeat(indent + 2);
    const line = () => (this.below(5) ? `${pad}${this.pick(BLOCK_LINES)}\n` : "\n");
    const first = this.below(4) ? `${pad}text\n` : "";
    const header = this.pick(HEADERS) + (this.below(12) ? "" : " # c");
    return `${header}\n${first}${this.some(4, line).join("")}${this.below(4) ? "" : this.filler()}`;
  }

  private flow(depth: number): string {
    const inner = () => (depth && !this.below(4) ? this.flow(depth - 1) : this.scalar(() => " "));
    const [space, comma] = [this.pick(["", "", " "]), this.pick([", ", ", ", ",", " , "])];
    if (this.below(5) === 0) return this.pick(["[]", "{}", "[ ]"]);
    return this.below(2)
      ? `[${space}${this.some(3, inner).join(comma)}${space}]`
      : `{${space}${this.keys((key) => `${key}: ${inner()}`).join(comma)}${space}}`;
  }

  private keys(make: (key: string) => string): string[] {
    const first = this.below(KEYS.length);
    return this.some(4, (index) =>
      make(this.below(10) ? KEYS[(first + index) % KEYS.length] : this.pick(SCALARS)),
    );
  }

  private lineEnd(): string {
    return `${this.below(this.rarity) ? "" : ` ${this.pick(["", ...COMMENTS])}`}\n${this.filler()}`;
  }

  /** Mostly nothing, or else empty lines and comments at any indentation. */
  private filler(): string {
    const line = () => `${" ".repeat(this.below(6))}${this.below(2) ? "" : this.pick(COMMENTS)}\n`;
    return this.below(this.rarity) ? "" : this.some(3, line).join("");
  }

  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  private some(most: number, make: (index: number) => string): string[] {
    return Array.from({ length: 1 + this.below(most) }, (_, index) => make(index));
  }
}
