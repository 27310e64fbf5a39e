import { fitHint } from "@fsonl/core/internal";
import type { Problem } from "@fsonl/node/internal";
import stringWidth from "string-width";
import type { Terminal } from "../terminal.js";
import { colorsOf } from "./colors.js";
import { printable, shorten } from "./printable.js";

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
  for (const advice of fitHint(hint, terminal.flags)?.split("\n") ?? []) {
    lines.push(`${gutter} ${blue("=")} ${printable(advice)}`);
  }
  terminal.stderr(`${lines.join("\n")}\n`);
}
