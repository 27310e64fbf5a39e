import type { Loss } from "@fsonl/convert";
import { OptionNames, plural } from "@fsonl/core/internal";
import type { toProblem } from "@fsonl/node/internal";
import picocolors from "picocolors";
import stringWidth from "string-width";
import type { Terminal } from "../terminal.js";
import { printable } from "./printable.js";

const LONGEST_PATH = 200;

export function printProblem(problem: ReturnType<typeof toProblem>, terminal: Terminal): void {
  const { red, bold, blue } = colorsOf(terminal);
  const { kind, message, file, line, column, path, hint, excerpt } = problem;
  const gutter = " ".repeat(String(line ?? 0).length);
  const lines = [`${bold(red(`error[${kind}]`))}${bold(`: ${printable(message)}`)}`];
  const place = [
    [file, line, column].filter((part) => part !== undefined).join(":"),
    path && `at ${shorten(path)}`,
  ];
  if (file || path) {
    lines.push(`${gutter}${blue("-->")} ${printable(place.filter(Boolean).join(", "))}`);
  }
  if (excerpt) {
    const { text, start, end } = excerpt;
    const [offset, width] = [text.slice(0, start), text.slice(start, end)].map((part) =>
      stringWidth(printable(part)),
    );
    lines.push(
      blue(`${gutter} |`),
      `${blue(`${line} |`)} ${printable(text)}`.trimEnd(),
      `${blue(`${gutter} |`)} ${" ".repeat(offset)}${bold(red("^".repeat(Math.max(width, 1))))}`,
    );
  }
  for (const advice of OptionNames.fitHint(hint, terminal.flags)?.split("\n") ?? []) {
    lines.push(`${gutter} ${blue("=")} ${printable(advice)}`);
  }
  terminal.stderr(`${lines.join("\n")}\n`);
}

/** One warning for each kind of loss, then the notices. */
export function printReport(
  { losses, notices }: { losses: readonly Loss[]; notices: Iterable<string> },
  name: string | undefined,
  terminal: Terminal,
): void {
  for (const loss of losses) printWarning(loss, name, terminal);
  for (const notice of notices) printNotice(notice, name, terminal);
}

export function printWarning(loss: Loss, name: string | undefined, terminal: Terminal): void {
  const { code, count, message, path, line, file = name } = loss;
  const hint = OptionNames.fitHint(loss.hint, terminal.flags);
  const { yellow, bold } = colorsOf(terminal);
  const place = [line === undefined ? file : `${file}:${line}`, path && shorten(path)]
    .filter(Boolean)
    .join(", ");
  const where = count === 1 ? `at ${place}` : `${plural(count, "time")}, first at ${place}`;
  const text = `${message}${place || count > 1 ? ` (${where})` : ""}${hint ? `; ${hint}` : ""}`;
  terminal.stderr(`${bold(yellow(`warning[${code}]`))}: ${printable(text)}\n`);
}

export function printNotice(notice: string, name: string | undefined, terminal: Terminal): void {
  terminal.stderr(
    `${colorsOf(terminal).bold("note")}: ${printable(name ? `${name}: ${notice}` : notice)}\n`,
  );
}

function colorsOf(terminal: Terminal): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(!process.env.NO_COLOR && terminal.isInteractive());
}

function shorten(path: string): string {
  return path.length > LONGEST_PATH ? `${path.slice(0, LONGEST_PATH)}…` : path;
}
