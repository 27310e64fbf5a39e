import type { FormatDeclaration } from "@fsonl/convert/kit";
import { exactSize, Hint, Limit, OptionNames } from "@fsonl/core/internal";
import { findUnmetRule, Pipeline } from "@fsonl/engine/internal";
import { findFormat, formats } from "@fsonl/formats";
import { InvalidArgumentError, Option } from "commander";

// The flags that several commands share, in the groups that the help shows.

type OptionDeclaration = NonNullable<FormatDeclaration["reading"]>[string];

const MOST_JOBS = 256;
const NAMES = formats.map(({ name }) => name);

export function formatOption(side: "from" | "to", description: string): Option {
  const flags = `-${side[0]}, --${side} <format>`;
  return new Option(flags, description).choices(NAMES).argParser((text) => {
    const format = findFormat(text);
    if (format) return format.name;
    const advice = `${Hint.suggest(text, NAMES) ?? ""} The formats are ${NAMES.join(", ")}.`;
    throw new InvalidArgumentError(advice.trim());
  });
}

/** The flags that formats declare for reading and for writing, each under the formats that have it. */
export function declaredOptions(
  read: readonly FormatDeclaration[],
  written: readonly FormatDeclaration[],
  except: readonly string[] = [],
): Option[] {
  const uses = new Map<string, { verb: string; first: OptionDeclaration; titles: Set<string> }>();
  const note = (verb: string, title: string, options: FormatDeclaration["reading"]) => {
    for (const name in options) {
      const use = uses.get(name) ?? { verb, first: options[name], titles: new Set() };
      use.titles.add(title);
      if (!except.includes(name)) uses.set(name, use);
    }
  };
  for (const { title, writing } of written) note("Writing", title, writing);
  for (const { title, reading } of read) note("Reading", title, reading);
  return [...uses].flatMap(([name, { verb, first, titles }]) => {
    const list = [...titles].join(", ");
    return titles.size > 1
      ? group(`${verb} several formats:`, flagsFor(name, first, `; for ${list}`))
      : group(`${verb} ${list}:`, flagsFor(name, first));
  });
}

function flagsFor(name: string, declaration: OptionDeclaration, note = ""): Option[] {
  const { value, choices, description, negation } = declaration;
  const flag = OptionNames.flagOf(name);
  const option = new Option(value ? `--${flag} <${value}>` : `--${flag}`, description + note);
  if (choices) option.choices(choices);
  else if (value) option.argParser(parserOf(declaration));
  // A switch that can be turned off is on already.
  return negation ? [option.hideHelp(!value), new Option(`--no-${flag}`, negation)] : [option];
}

function parserOf(declaration: OptionDeclaration): (text: string) => string | number {
  return (text) => {
    const value = declaration.range && /^\d+$/.test(text) ? Number(text) : text;
    const wanted = findUnmetRule(declaration, value);
    if (wanted) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export function jobsOption(byDefault: string): Option {
  const count = parserOf({ description: "", value: "n", range: [1, MOST_JOBS] });
  return new Option("-j, --jobs <n>", `threads to use (default: ${byDefault})`).argParser(count);
}

export function inputOptions(): Option[] {
  const encoding = "encoding of input that has no byte-order mark (default: utf-8)";
  const maxSize = "largest record or document, such as 512MiB";
  return group("Input:", [
    new Option("--encoding <name>", encoding).argParser(parseEncoding),
    new Option("--max-size <size>", maxSize).argParser(parseSize),
  ]);
}

/** What holds for any pair of formats. */
export function conversionOptions(): Option[] {
  return [
    ...pickingOptions(),
    new Option("--sort-keys", "sort keys by code point, at every depth"),
    new Option("--reformat", "from a format to itself, lay the text out anew"),
    new Option("--no-comments", "leave comments out, which is then no loss"),
    new Option("--strict", "make any loss an error"),
  ];
}

/** In the order in which they apply. */
export function pickingOptions(): Option[] {
  const count = parserOf({ description: "", value: "n", range: [0, Number.MAX_SAFE_INTEGER] });
  const once = (path: string, earlier?: string) => {
    if (earlier === undefined) return path;
    throw new InvalidArgumentError("It can be given only once. For several parts, pipe into jq.");
  };
  return group("Picking:", [
    new Option(
      "--where <test>",
      "keep records that pass, such as .level=error, .ms>=10 or .msg~REGEX; may be repeated",
    ).argParser(collect),
    new Option(
      "--select <path>",
      "take this part of each, such as .items; with a ? at its end, pass over those that lack it",
    ).argParser(once),
    new Option("--head <n>", "keep the first records, and stop reading").argParser(count),
    new Option("--tail <n>", "keep the last records").argParser(count),
  ]);
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function skipOption(description: string): Option {
  return new Option("--skip-invalid", description).helpGroup("Input:");
}

export function defineOption(): Option {
  return new Option("--define <text>", "declare a type; may be repeated").argParser(collect);
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

/** `K`, `KiB` and the like are powers of 1024; `kB` and the like, of 1000. */
function parseSize(text: string): number {
  const [, digits, prefix = "", suffix = ""] =
    /^(\d+(?:\.\d+)?) ?(?:([kmg])(ib|b)?|b)?$/.exec(text.toLowerCase()) ?? [];
  const unit = (suffix === "b" ? 1000 : 1024) ** ["", "k", "m", "g"].indexOf(prefix);
  const size = Math.floor(Number(digits) * unit);
  if (size >= 1 && size <= Limit.LargestSize) return size;
  throw new InvalidArgumentError(
    `It must be a size such as 1000, 64KiB or 512MiB, up to ${exactSize(Limit.LargestSize)}.`,
  );
}

function parseEncoding(text: string): string {
  try {
    return new Pipeline({ encoding: text }).context.options.encoding as string;
  } catch {
    throw new InvalidArgumentError(
      "Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.",
    );
  }
}
