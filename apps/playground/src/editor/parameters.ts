import type { Extension, Text } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { type Declaration, FsonlError, Schema } from "@fsonl/core";
import { tokenize } from "./tokens.js";

const ENTRY = /^\s*([A-Za-z_]\w*)\(/;
const NAMED = /^\s*[A-Za-z_]\w*\s*=/;

/** Shows the name of the parameter when a positional argument is pointed at. */
export const parameterTooltip: Extension = hoverTooltip(
  ({ state }, position) => {
    const argument = argumentAt(state.doc, position);
    if (!argument) return null;
    const dom = Object.assign(document.createElement("div"), {
      role: "tooltip",
      textContent: argument.name,
    });
    return { pos: argument.from, end: argument.to, above: true, create: () => ({ dom }) };
  },
  { hoverTime: 100 },
);

/** The positional argument of an FSONL entry at this position, with its parameter's name. */
export function argumentAt(
  doc: Text,
  position: number,
): { name: string; from: number; to: number } | undefined {
  const line = doc.lineAt(position);
  const type = ENTRY.exec(line.text)?.[1];
  if (!type) return undefined;
  const spans = positionalSpans(line.text).map((span) => span.map((at) => line.from + at));
  const index = spans.findIndex(([from, to]) => from <= position && position <= to);
  if (index < 0) return undefined;
  const parameters = declarationAbove(doc, line.number, type)?.parameters ?? [];
  const parameter =
    parameters.filter(({ kind }) => kind === "positional")[index] ??
    parameters.find(({ kind }) => kind === "variadic");
  return parameter && { name: parameter.name, from: spans[index][0], to: spans[index][1] };
}

function positionalSpans(line: string): [from: number, to: number][] {
  const spans: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (const { kind, from } of tokenize(line, true)) {
    if (kind !== "punctuation") continue;
    if ("([{".includes(line[from])) {
      if (depth++ === 0) start = from + 1;
      continue;
    }
    if (depth === 1) {
      const argument = line.slice(start, from);
      if (argument.trim() === "" || NAMED.test(argument)) break;
      spans.push([from - argument.trimStart().length, start + argument.trimEnd().length]);
      start = from + 1;
    }
    if (line[from] !== "," && --depth === 0) break;
  }
  return spans;
}

/** The nearest directive above, since in joined files a later one replaces an earlier one. */
function declarationAbove(doc: Text, line: number, type: string): Declaration | undefined {
  const start = new RegExp(String.raw`^\s*@schema\s+${type}\(`);
  let directive = "";
  for (const text of doc.iterLines(1, line)) if (start.test(text)) directive = text;
  try {
    return Schema.fromFsonl(directive).get(type);
  } catch (error) {
    // The conversion reports a broken directive.
    if (error instanceof FsonlError) return undefined;
    throw error;
  }
}
