import type { Loss } from "@fsonl/convert";
import { plural } from "@fsonl/core/internal";
import type { toProblem } from "@fsonl/node/internal";
import picocolors from "picocolors";
import stringWidth from "string-width";
import { terminal } from "../terminal.js";
import { printable } from "./printable.js";

const LONGEST_PATH = 200;

export function printProblem(problem: ReturnType<typeof toProblem>): void {
  const { red, bold, blue } = colors();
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
  for (const advice of terminal.fitHint(hint)?.split("\n") ?? []) {
    lines.push(`${gutter} ${blue("=")} ${printable(advice)}`);
  }
  terminal.stderr(`${lines.join("\n")}\n`);
}

/** One warning for each kind of loss, then the notices. */
export function printReport(
  { losses, notices }: { losses: readonly Loss[]; notices: Iterable<string> },
  name?: string,
): void {
  for (const loss of losses) printWarning(loss, name);
  for (const notice of notices) printNotice(notice, name);
}

export function printWarning(loss: Loss, name?: string): void {
  const { code, count, message, path, line, file = name } = loss;
  const hint = terminal.fitHint(loss.hint);
  const { yellow, bold } = colors();
  const place = [line === undefined ? file : `${file}:${line}`, path && shorten(path)]
    .filter(Boolean)
    .join(", ");
  const where = count === 1 ? `at ${place}` : `${plural(count, "time")}, first at ${place}`;
  const text = `${message}${place || count > 1 ? ` (${where})` : ""}${hint ? `; ${hint}` : ""}`;
  terminal.stderr(`${bold(yellow(`warning[${code}]`))}: ${printable(text)}\n`);
}

export function printNotice(notice: string, name?: string): void {
  const text = name ? `${name}: ${notice}` : notice;
  terminal.stderr(`${colors().bold("note")}: ${printable(text)}\n`);
}

function colors(): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(!process.env.NO_COLOR && terminal.isInteractive());
}

function shorten(path: string): string {
  return path.length > LONGEST_PATH ? `${path.slice(0, LONGEST_PATH)}…` : path;
}
