import { fsonl } from "@fsonl/convert";
import { FsonlError } from "@fsonl/core";
import { ByteWriter, formatDirective, formatPath } from "@fsonl/core/internal";
import { Codec, Flow, Pipeline, Records, Task } from "@fsonl/engine/internal";
import type { TextIndex } from "@fsonl/tools/internal";
import { type Hover, MarkupKind } from "vscode-languageserver";

const LONGEST_BLOCK = 10_000;

/** An entry's directive, and the record that the two give. */
export function hover(index: TextIndex, offset: number, kind: MarkupKind): Hover | null {
  const entry = index.entryAt(offset);
  if (!entry) return null;
  const { directive } = entry;
  const { type, isFlat } = directive?.read() ?? {};
  const lines = [directive?.header, directive?.text, index.lineAt(offset).text.trim()];
  const record = recordOf(lines.join("\n").trimStart());
  const values = entry.arguments.map(({ start, end }) => index.text.slice(start, end));
  const blocks = [
    ["fsonl", type ? formatDirective(type.declaration) : ""],
    // Alone, an entry of a flat file would have every index closed up to 0.
    record && type && isFlat ? ["jq", assignmentOf(values)] : ["json", record],
  ].filter(([, content]) => content);
  if (blocks.length === 0) return null;
  const show = ([language, content]: string[]) => {
    const short =
      content.length > LONGEST_BLOCK
        ? `${content.slice(0, LONGEST_BLOCK).toWellFormed()}…`
        : content;
    return kind === MarkupKind.Markdown ? fence(language, short) : short;
  };
  return { contents: { kind, value: blocks.map(show).join("\n\n") } };
}

function recordOf(text: string): string {
  try {
    const pipeline = new Pipeline({ comments: false }).setFormats(Codec.of(fsonl), Codec.of(fsonl));
    const data = Task.runSync(pipeline.openText(text).read());
    const out = new ByteWriter();
    const pass = Records.pass(data, false, pipeline.context, (records) => (root) => {
      records.jsonPrinter(2).print(out, records.tape, root);
    });
    Task.runSync(Flow.consume(pass));
    return out.takeText();
  } catch (error) {
    // The diagnostics say what is wrong.
    if (error instanceof FsonlError) return "";
    throw error;
  }
}

function assignmentOf(values: readonly string[]): string {
  return `${formatPath(values.slice(0, -1).map((step) => JSON.parse(step)))} = ${values.at(-1)}`;
}

/** Users' text cannot close a fence that is longer than any row of backticks in it. */
function fence(language: string, content: string): string {
  const longest = Math.max(2, ...Array.from(content.matchAll(/`+/g), ([row]) => row.length));
  const marks = "`".repeat(longest + 1);
  return `${marks}${language}\n${content}\n${marks}`;
}
