import type { Report } from "@fsonl/convert/internal";
import { plural } from "@fsonl/core/internal";
import picocolors from "picocolors";
import stringWidth from "string-width";
import type { Terminal } from "../io/terminal.js";
import type { Problem } from "./problem.js";

/** What a terminal would obey instead of showing: control codes, and changes of direction. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const LONGEST_PATH = 200;

/** Users' text as a terminal may see it. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => {
    if (char === "\t") return " ";
    return char === "\r"
      ? "\\r"
      : char === "\n"
        ? "\\n"
        : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function colorsOf(terminal: Terminal): ReturnType<typeof picocolors.createColors> {
  return picocolors.createColors(terminal.hasColor());
}

export function printProblem(problem: Problem, terminal: Terminal): void {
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
  for (const advice of hint?.split("\n") ?? []) {
    lines.push(`${gutter} ${blue("=")} ${printable(advice)}`);
  }
  terminal.stderr(`${lines.join("\n")}\n`);
}

/** One warning for each kind of loss, then the notices. */
export function printReport({ losses, notices }: Report, file: string, terminal: Terminal): void {
  for (const { code, count, message, hint, path, line } of losses) {
    const { yellow, bold } = colorsOf(terminal);
    const place = [line === undefined ? file : `${file}:${line}`, path && shorten(path)]
      .filter(Boolean)
      .join(", ");
    const where = count === 1 ? `at ${place}` : `${plural(count, "time")}, first at ${place}`;
    terminal.stderr(
      `${bold(yellow(`warning[${code}]`))}: ${printable(`${message} (${where})${hint ? `; ${hint}` : ""}`)}\n`,
    );
  }
  for (const notice of notices) printNotice(notice, file, terminal);
}

export function printNotice(notice: string, file: string, terminal: Terminal): void {
  terminal.stderr(`${colorsOf(terminal).bold("note")}: ${printable(`${file}: ${notice}`)}\n`);
}

function shorten(path: string): string {
  return path.length > LONGEST_PATH ? `${path.slice(0, LONGEST_PATH)}…` : path;
}
