import { Wrapper } from "@fsonl/convert/internal";
import { type Codec, Member, Outliner } from "@fsonl/engine/internal";
import { LITERAL } from "./mask.js";
import { decodePart, endOfClosing, readKey } from "./positions.js";
import { formatKey } from "./scalars.js";

const STRING = String.raw`"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]|\\[^])*"|'[^']*'`;
const PART = String.raw`(?:[\w-]+|${STRING})`;
const TOKENS = {
  comment: /#[^\n]*/,
  key: new RegExp(String.raw`${PART}(?:[ \t]*\.[ \t]*${PART})*`, "y"),
  scalar: new RegExp(`${STRING}|${LITERAL.source}`, "y"),
};
const NOTE = /\n# @fsonl \{"v":\d+,"unwrap".*/;

/**
 * A table's text may lie all over the file. So each table lists the pairs and sections that are in
 * it as its members, and has its data in `children`.
 */
interface Table extends Member {
  children?: Map<string, Table>;
  /** For a section: its header's key as typed, from the table that lists it. */
  path?: string[];
  /** For the root: whether a note says that it only wraps a value. */
  isWrapper?: boolean;
}

const createTable = (fields: Partial<Table>): Table =>
  Object.assign(new Member(fields), { children: new Map() });

function childOf(table: Table, key: string, kind: Member["kind"] = "map"): Table {
  table.children ??= new Map();
  const child = table.children.get(key) ?? createTable({ key, kind });
  table.children.set(key, child);
  return child;
}

class TomlOutliner extends Outliner {
  override documents(): Member[] {
    const root = createTable({ kind: "map", isDocument: true });
    const note = NOTE.exec(this.text.slice(0, this.ahead()))?.[0];
    this.pairs(root, root);
    while (this.ahead() < this.text.length) this.section(root);
    root.close = this.foot();
    this.keepHead(root);
    root.isWrapper = note !== undefined && root.children?.size === 1;
    if (root.isWrapper && !this.keepsComments) root.open = note ?? "";
    return [root];
  }

  protected override decodeKey(member: Member): void {
    const parts = readKey(member.name, 0).parts.map(decodePart);
    // Pairs stay ahead of sections, whose ranks start with 1.
    [member.key, member.rank] = [parts.join("."), `0${parts.join("\0")}`];
  }

  private section(root: Table): void {
    const section: Table = Object.assign(this.begin(root), { kind: "map", rank: "1" } as const);
    if (!this.keepsComments) section.gap = `\n${section.gap}`;
    const { parts } = readKey(this.text, this.at + (this.sees(/\[\[/y) ? 2 : 1));
    section.name = this.take(/\[+[ \t]*/y) + this.take(TOKENS.key) + this.take(/[ \t]*\]+/y);
    section.open = this.trailing();
    section.path = parts;
    const tables = [root];
    for (const [index, part] of parts.entries()) {
      const isItem = index === parts.length - 1 && section.name.startsWith("[[");
      let table = childOf(tables[index], decodePart(part), isItem ? "list" : "map");
      section.rank += `${table.key}\0`;
      if (table.kind === "list") {
        const item = String((table.children?.size ?? 0) - (isItem ? 0 : 1)).padStart(9, "0");
        table = childOf(table, item);
        section.rank += `${item}\0`;
      }
      tables.push(table);
    }
    const own = tables[parts.length];
    this.pairs(section, own);
    own.members.unshift(...section.members);
    [own.above, own.open, own.close] = [section.above, section.open, section.close];
    for (let depth = 1; depth < parts.length; depth++) {
      tables[depth].members.push(section.with({ path: parts.slice(depth) }));
    }
  }

  private pairs(section: Member, table: Table): void {
    while (!this.sees(/\[|$/y, this.ahead())) {
      const pair = this.begin(section);
      const { parts, start, end } = readKey(this.text, this.at);
      this.key(pair);
      this.inline(pair);
      pair.after = this.trailing();
      let owner = table;
      for (const [index, part] of parts.slice(0, -1).entries()) {
        owner = childOf(owner, decodePart(part));
        const name = parts.slice(index + 1).join(".") + pair.name.slice(end - start);
        owner.members.push(pair.with({ name }));
      }
      const key = decodePart(parts[parts.length - 1]);
      owner.children?.set(key, parts.length > 1 ? pair.with({ key }) : pair);
    }
    const { text, at, keepsComments } = this;
    const end = keepsComments ? endOfClosing(text, at, this.ahead()) : at;
    const closing = this.takeTo(at + text.slice(at, end).trimEnd().length);
    // The root's closing comments are sorted between its pairs and the sections.
    if (section.isDocument && closing)
      section.members.push(new Member({ open: closing, rank: "1" }));
    else section.close = closing;
  }
}

/** A table as a document, or as an item of the array of tables `key`. */
function place(table: Table, order: (value: Member) => Member, key?: string): Member {
  if (table.isDocument && !key) return order(table);
  const moved = table.members.map((member: Table) => {
    const { path, name } = member;
    if (table.hasBrackets) return member.detach("").with({ name, open: member.open });
    if (!path) return member;
    const header = (key ? [key, ...path] : path).join(".");
    const gap = member.rank === member.parent?.members[0].rank ? "\n\n" : member.gap;
    return member.with({ gap, name: name.startsWith("[[") ? `[[${header}]]` : `[${header}]` });
  });
  const isPair = (member: Table) => !member.path;
  const members = [...moved.filter(isPair), ...moved.filter((member) => !isPair(member))];
  const sorted = order(new Member({ kind: "map", members })).members;
  const inside = (text: string) => (table.hasBrackets ? text.replace(/^\s*\{|\s*\}$/g, "") : text);
  // The closing comments of a section stay above the sections below it.
  const at = table.isDocument ? sorted.length : sorted.filter(isPair).length;
  return new Member({
    gap: "\n\n",
    above: key ? table.above : table.above.trimEnd(),
    name: key ? `[[${key}]]` : "",
    open: inside(table.open) + (table.hasBrackets ? table.after : ""),
    members: sorted.toSpliced(at, 0, new Member({ open: inside(table.close) })),
  });
}

const resolve = (value: Table): Member =>
  value.children ? value.with({ members: [...value.children.values()] }) : value;

export const outlining: Codec["outlining"] = {
  outline: (text, keepsComments) => new TomlOutliner(text, keepsComments, TOKENS).documents(),
  resolve,
  unwrap: (root: Table) => (root.isWrapper ? resolve(root).members[0] : root),
  compose(records: Table[], { shape, options, order }) {
    if (shape === "document" && records[0].kind === "map") return [place(records[0], order)];
    const wrapper = new Wrapper(shape, options.rootKey);
    const key = formatKey(wrapper.key);
    const note = new Member({ open: wrapper.note("#").trimEnd() });
    if (records.some(({ children }) => children)) {
      if (records.some(({ kind }) => kind !== "map")) {
        return "a table under a header cannot stand in a list of other values";
      }
      return [note, ...records.map((record) => place(record, order, key))];
    }
    const value =
      shape === "document" ? records[0] : Member.bracketedList(records, TOKENS.comment, ",");
    return [note, order(value.detach("")).with({ name: `${key} = ` })];
  },
};
