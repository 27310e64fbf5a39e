import { LARGEST_MAX_SIZE, MAX_INDENT, resolveEncoding } from "@fsonl/convert/internal";
import { exactSize, isName, NAME_RULE, suggest } from "@fsonl/core/internal";
import { InvalidArgumentError, Option } from "commander";
import { FORMAT_NAMES, formatOfPath } from "@fsonl/formats/internal";

// The flags that several commands share, in the groups that the help shows.

const MOST_JOBS = 256;

export function formatOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(FORMAT_NAMES).argParser((text) => {
    const format = formatOfPath(`.${text}`);
    if (format) return format;
    throw new InvalidArgumentError(
      `${suggest(text, FORMAT_NAMES) ?? ""} The formats are ${FORMAT_NAMES.join(", ")}.`.trim(),
    );
  });
}

export function jobsOption(byDefault: string): Option {
  return new Option("-j, --jobs <n>", `threads to use (default: ${byDefault})`).argParser(
    between(1, MOST_JOBS),
  );
}

export function inputOptions(): Option[] {
  return group("Input:", [
    new Option(
      "--encoding <name>",
      "encoding of input that has no byte-order mark (default: utf-8)",
    ).argParser(parseEncoding),
    new Option("--max-size <size>", "largest record or document, such as 512MiB").argParser(
      parseSize,
    ),
  ]);
}

export function skipOption(description: string): Option {
  return new Option("--skip-invalid", description).helpGroup("Input:");
}

export function yamlVersionOption(): Option {
  return new Option("--yaml-version <version>", "how to read plain YAML values such as no and 0644")
    .choices(["1.1", "1.2"])
    .helpGroup("Input:");
}

export function inferenceOptions(): Option[] {
  return group("Mapping to FSONL:", [
    new Option("--tag <key>", "key whose value becomes the type (default: chosen from the data)"),
    new Option("--no-tag", "give all records one type"),
    new Option("--name <name>", "type of records that have no tag (default: record)").argParser(
      parseName,
    ),
    new Option("--named", "make every argument named"),
  ]);
}

export function mappingOptions(): Option[] {
  const given = group("Mapping to FSONL:", [
    new Option("--schema <file>", "use and enforce this schema, in one pass"),
    new Option("--exclude-schema", "with --schema, write the entries alone"),
  ]);
  return [...inferenceOptions(), ...given];
}

export function targetOptions(): Option[] {
  return group("Writing JSON, YAML and TOML:", [
    new Option(
      "--indent <n>",
      "spaces for each level of JSON, 0 for one line (default: 2)",
    ).argParser(between(0, MAX_INDENT)),
    new Option("--non-finite <as>", "NaN and infinities in JSON (default: string)").choices([
      "string",
      "null",
      "keep",
    ]),
    new Option("--null-as <text>", "string to write for null in TOML"),
    new Option("--root-key <key>", "TOML key that wraps a list or scalar (default: items)"),
    new Option("--infer-dates", "write RFC 3339 strings as datetimes in TOML and YAML"),
    new Option("--yaml-documents", "write a list as YAML documents"),
  ]);
}

export function defineOption(): Option {
  const collect = (text: string, earlier: string[] = []) => [...earlier, text];
  return new Option("--define <text>", "declare a type; may be repeated").argParser(collect);
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** `K`, `KiB` and the like are powers of 1024; `kB` and the like, of 1000. */
function parseSize(text: string): number {
  const [, digits, prefix = "", suffix = ""] =
    /^(\d+(?:\.\d+)?) ?(?:([kmg])(ib|b)?|b)?$/.exec(text.toLowerCase()) ?? [];
  const size = Math.floor(
    Number(digits) * (suffix === "b" ? 1000 : 1024) ** ["", "k", "m", "g"].indexOf(prefix),
  );
  if (size >= 1 && size <= LARGEST_MAX_SIZE) return size;
  throw new InvalidArgumentError(
    `It must be a size such as 1000, 64KiB or 512MiB, up to ${exactSize(LARGEST_MAX_SIZE)}.`,
  );
}

function parseName(text: string): string {
  if (isName(text)) return text;
  throw new InvalidArgumentError(`In FSONL, ${NAME_RULE}.`);
}

function parseEncoding(text: string): string {
  const encoding = resolveEncoding(text);
  if (encoding) return encoding;
  throw new InvalidArgumentError("Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.");
}
