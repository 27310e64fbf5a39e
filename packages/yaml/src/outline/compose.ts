import { type Codec, Member } from "@fsonl/engine/internal";
import { type Anchor, TOKENS, type YamlMember, YamlOutliner } from "./outliner.js";

const EXPANDED = "an alias is expanded, since it would come before its anchor or lose it";
const COMMENTS = /(?<!\S)#[^\n]*/g;

const isBlock = (value: Member) => value.kind !== undefined && !value.hasBrackets;
const commentsIn = (text: string, indent: string) =>
  (text.match(COMMENTS) ?? []).map((line) => `${line}\n${indent}`).join("");
const followAlias = (value: YamlMember) => value.alias?.value ?? value;
const sourcesOf = (merge: YamlMember) =>
  followAlias(merge).kind === "list" ? followAlias(merge).members : [merge];

/** A value with its alias followed and its merges applied. */
function resolve(value: YamlMember): YamlMember {
  const own = followAlias(value);
  if (!own.members.some(({ isMerge }) => isMerge)) return own;
  const members = new Map<string | undefined, YamlMember>();
  for (const member of own.members) {
    if (!member.isMerge) members.set(member.key, member);
    const sources = member.isMerge ? sourcesOf(member) : [];
    for (const each of sources.flatMap((source) => resolve(source).members)) {
      if (!members.has(each.key)) members.set(each.key, each.with({ isCopy: true }));
    }
  }
  return own.with({ members: [...members.values()] });
}

/** A value after another key or dash, or with no `name` as a document. */
function move(value: YamlMember, name: string, indent: string): YamlMember {
  const inner = name ? `${indent}  ` : "";
  const moved = value.detach(value.isDocument ? inner : indent);
  const above = commentsIn(value.above + value.name.replace(/^(?!\n).*/, ""), indent);
  const after = moved.after.replace(/\n *\.\.\./g, "");
  const place = moved.with({ gap: `\n${indent}`, above, name, after, indent, isDocument: false });
  if (!isBlock(value)) {
    return place.with({ open: name ? moved.open && ` ${moved.open}` : moved.open || "null" });
  }
  const { members, close } = value.reindent(value.members[0].indent, inner);
  const properties = value.open.replace(COMMENTS, "").trim().replace(/\s+/g, " ");
  const lead = properties || members[0].above;
  const gap = properties || (name && (lead || name !== "-")) ? `\n${inner}` : name && " ";
  return place.with({
    above: above + commentsIn(value.open, indent),
    open: name && properties ? ` ${properties}` : properties,
    members: members.with(0, members[0].with({ gap })),
    close,
  });
}

/** Goes through a document in its new order, and expands the aliases whose anchors have not come yet. */
function settleAliases(
  document: YamlMember,
  order: (value: Member) => Member,
  notices: Set<string>,
): Member {
  const written = new Map<string, Anchor>();
  const isLost = ({ alias }: YamlMember) => alias && written.get(alias.name) !== alias;
  let keepsBlanks: boolean | undefined;

  function expandMerges(value: YamlMember): YamlMember {
    const merges = value.members.filter(({ isMerge }) => isMerge);
    if (!isBlock(value) || !merges.some((each) => isLost(each) || sourcesOf(each).some(isLost)))
      return value;
    notices.add(EXPANDED);
    const { indent, above, open, after } = merges[0];
    const place = { gap: `\n${indent}`, above: "", comma: "" };
    const members = resolve(value).members.map((member) =>
      member.isCopy ? member.reindent(member.indent, indent).with(place) : member,
    );
    if (members.length === 0) return value.with({ open: `${value.open} {}`, members });
    const comments = commentsIn(above + open + after, indent);
    members[0] = members[0].with({ above: comments + members[0].above });
    return order(value.withMembers(members));
  }

  function visit(given: YamlMember, inCopy: boolean): YamlMember {
    const isLeaf = given.members.length === 0 && !given.alias && !given.anchor && !given.isCopy;
    if (isLeaf && !inCopy && !keepsBlanks && !given.keepsBlanks) return given;
    let value = given.with({});
    if (keepsBlanks) value.gap = value.gap.replace(/^\s*\n/, "\n");
    // Comments and anchors stay with the original alone.
    if (inCopy) [value.gap, value.above] = [value.above ? `\n${value.indent}` : value.gap, ""];
    if (inCopy || value.isCopy) value.after = "";
    const expands = value.alias && isLost(value);
    if (value.alias && expands) {
      notices.add(EXPANDED);
      const { name, indent, gap, above, comma, after, parent } = value;
      const copy = move(order(value.alias.value), parent?.hasBrackets ? "-" : name, indent);
      const open = copy.open.replace(/^ /, name && " ");
      const isLong = isBlock(copy) || /^\s*(?:[&!]\S* )*[|>]/.test(open);
      const comments = isLong
        ? { above: above + commentsIn(after, indent), after: "" }
        : { above, after };
      value = copy.with({ ...comments, gap, name, open, comma });
    }
    const isCopy = Boolean(inCopy || given.isCopy || expands);
    const { anchor } = value;
    if (isCopy && isBlock(value)) value.close = "";
    // Joined inputs may use one name, which some readers allow only once.
    if (anchor && (isCopy || (written.get(anchor.name) ?? anchor).scope !== anchor.scope)) {
      const [before, ...rest] = value.open.split(`&${anchor.name}`);
      const open = before + rest.join(`&${anchor.name}`).replace(/^ +/, "");
      value.open = open.replace(/ +$/, "");
      if (isBlock(value) && !value.open && value.name === "-" && !value.members[0].above) {
        value.members = value.members.with(0, value.members[0].with({ gap: " " }));
      }
    } else if (anchor) written.set(anchor.name, anchor);
    keepsBlanks = value.keepsBlanks && !value.after;
    value = expandMerges(value);
    value.members = value.members.map((member) => visit(member, isCopy));
    if (value.close || value.after) keepsBlanks = false;
    return value;
  }
  return visit(document, false);
}

function toList(records: Member[]): Member {
  const items = () => records.map((record) => move(record.leaveList(TOKENS.comment), "-", ""));
  return (
    Member.commonList(records) ?? new Member({ kind: "list", isDocument: true, members: items() })
  );
}

export const outlining: Codec["outlining"] = {
  outline: (text, keepsComments) => new YamlOutliner(text, keepsComments, TOKENS).documents(),
  closeEnd(text) {
    if (!/\S/.test(text.slice(text.lastIndexOf("\n") + 1))) return text;
    const outliner = new YamlOutliner(`\n${text.replaceAll("\r\n", "\n")}\n`, true, TOKENS);
    outliner.documents();
    return outliner.stripped?.replaceAll("\n", /\r?\n/.exec(text)?.[0] ?? "\n") ?? text;
  },
  resolve,
  compose(records, { shape, options, order, notices }) {
    const isList = shape === "list" && !options.yamlDocuments;
    return (isList ? [toList(records)] : records).map((record, index) => {
      const value = record.isDocument ? record : move(record.leaveList(TOKENS.comment), "", "");
      const document = settleAliases(order(value), order, notices);
      const isMarked = index === 0 || /^---/m.test(document.name);
      return isMarked ? document : document.with({ gap: `\n---${document.gap}` });
    });
  },
};
