// Completion and signature help, for an entry that is being typed.
import type { Declaration, Parameter } from "@fsonl/core";
import { formatDirective } from "@fsonl/core/internal";
import type { TextIndex } from "@fsonl/tools/internal";
import { type CompletionItem, CompletionItemKind, type SignatureHelp } from "vscode-languageserver";

/** The entry around a cursor that is between its brackets, and what has been typed of the argument there. */
function callAt(index: TextIndex, offset: number) {
  const entry = index.entryAt(offset, offset);
  const declaration = entry?.directive?.read().type?.declaration;
  if (!declaration || entry.isComplete) return undefined;
  const last = entry.arguments.at(-1);
  const rest = index.text.slice(last?.end ?? entry.end + 1, offset);
  // Until a comma follows, the cursor is still at the last argument.
  const isNext = !last || /^\s*,/.test(rest);
  const before = isNext ? entry.arguments : entry.arguments.slice(0, -1);
  const typed = isNext ? rest.replace(/^\s*,?\s*/, "") : undefined;
  const name = isNext ? /^(\w+)\s*=/.exec(typed ?? "")?.[1] : last.name;
  return { declaration, before, typed, name };
}

/** At the start of a line the types, and in an entry the named arguments that it does not have yet. */
export function complete(index: TextIndex, offset: number): CompletionItem[] {
  const line = index.lineAt(offset);
  if (/^\s*\w*$/.test(index.text.slice(line.start, offset))) {
    const above = index.directives.filter(({ end }) => end < line.start);
    return [...new Map(above.map((each) => [each.name, each.read().type])).values()].flatMap(
      (type) => {
        if (!type) return [];
        const { name: label } = type.declaration;
        return { label, kind: CompletionItemKind.Function, detail: signatureOf(type.declaration) };
      },
    );
  }
  const call = callAt(index, offset);
  if (call?.typed === undefined || !/^\w*$/.test(call.typed)) return [];
  // The parser stops at the unfinished argument, so those after it are read as an entry of their own.
  const following = index.text.slice(offset, line.end).replace(/^\w*\s*(?:,|(?=\)|$))/, "");
  const given = [...call.before, ...index.scan(`_(${following}`).arguments].map(({ name }) => name);
  return call.declaration.parameters
    .filter(({ kind, name }) => kind === "named" && !given.includes(name))
    .map((parameter) => ({
      label: parameter.name,
      kind: CompletionItemKind.Field,
      detail: parameterText(parameter),
      insertText: `${parameter.name}=`,
    }));
}

export function signatureHelp(index: TextIndex, offset: number): SignatureHelp | null {
  const call = callAt(index, offset);
  if (!call) return null;
  const { declaration, before, name, typed } = call;
  const { parameters } = declaration;
  const given = before.map((each) => each.name);
  const isPositional = name === undefined && given.every((each) => each === undefined);
  const active = parameters.findIndex((parameter, position) => {
    if (parameter.kind !== "named") {
      return isPositional && (position === before.length || parameter.kind === "variadic");
    }
    if (name !== undefined) return parameter.name === name;
    return (
      typed !== undefined && parameter.name.startsWith(typed) && !given.includes(parameter.name)
    );
  });
  // Offsets, since the text of one parameter may stand inside that of another.
  let at = declaration.name.length + "(".length;
  const labels = parameters.map((parameter) => {
    const label: [number, number] = [at, at + parameterText(parameter).length];
    at = label[1] + ", ".length;
    return { label };
  });
  return {
    signatures: [{ label: signatureOf(declaration), parameters: labels }],
    activeSignature: 0,
    activeParameter: active < 0 ? parameters.length : active,
  };
}

function signatureOf(declaration: Declaration): string {
  return formatDirective(declaration).slice("@schema ".length);
}

function parameterText(parameter: Parameter): string {
  return signatureOf({ name: "", parameters: [parameter] }).slice(1, -1);
}
