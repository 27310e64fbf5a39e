import type { Loss } from "@fsonl/convert";
import { fitHint, plural } from "@fsonl/core/internal";
import type { Terminal } from "../terminal.js";
import { colorsOf } from "./colors.js";
import { printable, shorten } from "./printable.js";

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
  const hint = fitHint(loss.hint, terminal.flags);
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
