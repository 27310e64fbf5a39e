import { encodeText } from "@fsonl/core/internal";
import { formats } from "@fsonl/formats";
import { formatNamed } from "@fsonl/formats/internal";
import { Argument, Command, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { completionScript, SHELLS } from "./commands/completions.js";
import { EXAMPLES } from "./examples.js";
import { printable } from "./messages/printable.js";
import * as options from "./options.js";
import type { Terminal } from "./terminal.js";

/** What a command runs in: where it reads and prints, and who is told its exit status. */
interface CommandContext {
  readonly terminal: Terminal;
  done(status: number): void;
}

const FSONL = formatNamed("fsonl");

const loadFilters = () => import("./commands/parse-serialize.js");

/** Defines each command. Its code is loaded only when it runs. */
const COMMANDS: Record<string, (program: Command, context: CommandContext) => void> = {
  convert(program, { terminal, done }) {
    define(
      program,
      "convert [inputs...]",
      "convert a file or standard input to another format, or join files, folders and globs",
      [
        new Option("-o, --output <file>", "write here instead of to standard output"),
        new Option("--append", "add to the FSONL or NDJSON log that -o names").conflicts([
          "flat",
          "excludeSchema",
        ]),
        options.formatOption(
          "-f, --from <format>",
          "format of the input, else from its extension or content",
        ),
        options.formatOption("-t, --to <format>", "format of the output, else from its extension"),
        ...options.conversionOptions(),
        new Option("-q, --quiet", "hide warnings"),
        options.jobsOption("one for each core, up to 4"),
        options.skipOption("skip bad lines of NDJSON and FSONL, with a warning"),
        ...options.inputOptions(),
        ...options.declaredOptions(formats, formats),
      ],
    ).action(async (paths, flags) =>
      done(await (await import("./commands/convert.js")).convert(paths, flags, terminal)),
    );
  },

  migrate(program, { terminal, done }) {
    define(
      program,
      "migrate <paths...>",
      "turn JSONL files, folders and globs into verified FSONL, or any format into any other",
      [
        options.formatOption(
          "-f, --from <format>",
          "which files a folder gives (default: ndjson, or fsonl under --to ndjson)",
        ),
        options.formatOption("-t, --to <format>", "format of the outputs (default: fsonl)"),
        new Option("--out-dir <dir>", "mirror the tree here instead of writing beside each source"),
        new Option(
          "--shared-schema <file>",
          "give all outputs one schema, and keep it in this file",
        ),
        new Option("--dry-run", "write nothing; show the types and sizes to expect"),
        new Option("--force", "replace outputs that do not match their sources"),
        new Option("--report <file>", "write the results as JSON, file by file"),
        ...options.conversionOptions(),
        new Option("-q, --quiet", "print only failures"),
        options.jobsOption("one for each core"),
        options.skipOption("put bad lines in <output>.rejects instead of failing the file"),
        ...options.inputOptions(),
        ...options.declaredOptions(formats, formats),
      ],
    ).action(async (paths, flags) =>
      done(await (await import("./commands/migrate.js")).migrate(paths, flags, terminal)),
    );
  },

  check(program, { terminal, done }) {
    define(program, "check [paths...]", "report every error in files, folders and globs", [
      options.formatOption(
        "-f, --from <format>",
        "format of the files, else from their extensions, else fsonl",
      ),
      new Option("--schema <file>", "check against this schema too"),
      new Option("--json", "print the errors as a JSON array"),
      ...options.inputOptions(),
      ...options.declaredOptions(formats, [], ["schema"]),
    ]).action(async (paths, flags) =>
      done(await (await import("./commands/check.js")).check(paths, flags, terminal)),
    );
  },

  fmt(program, { terminal, done }) {
    define(
      program,
      "fmt [paths...]",
      "normalise the spacing of FSONL files, folders and globs in place, or of standard input",
      [
        new Option("--check", "change nothing; fail if anything would change"),
        ...options.inputOptions(),
      ],
    ).action(async (paths, flags) =>
      done(await (await import("./commands/fmt.js")).fmt(paths, flags, terminal)),
    );
  },

  schema(program, { terminal, done }) {
    const schema = define(program, "schema", "infer, merge and export schemas");
    const loadSchema = () => import("./commands/schema.js");
    define(
      schema,
      "infer [inputs...]",
      "print the schema, with its notes, that fits all the inputs",
      [
        options.formatOption(
          "-f, --from <format>",
          "format of the inputs, else from their extensions or content",
        ),
        options.jobsOption("one for each core, up to 4"),
        ...options.pickingOptions(),
        options.skipOption("pass over bad lines of NDJSON and FSONL"),
        ...options.inputOptions(),
        ...options.declaredOptions(formats, [FSONL], ["schema", "excludeSchema", "stream"]),
      ],
    ).action(async (paths, flags) =>
      done(await (await loadSchema()).infer(paths, flags, terminal)),
    );
    define(
      schema,
      "merge <files...>",
      "join the schemas of shards into one that fits them all",
    ).action(async (paths) => done(await (await loadSchema()).merge(paths, terminal)));
    define(schema, "export <file>", "print a schema as TypeScript or JSON Schema", [
      new Option("-t, --to <language>", "what to print")
        .choices(["ts", "json-schema"])
        .makeOptionMandatory(),
    ]).action(async (path, flags) =>
      done(await (await loadSchema()).exportSchema(path, flags, terminal)),
    );
  },

  parse(program, { terminal, done }) {
    define(program, "parse [file]", "print FSONL entries as JSON, one a line", [
      new Option("--raw", "print entries unbound").conflicts(["schema", "allowUnknown"]),
      new Option("--schema", "print the directives instead").conflicts("allowUnknown"),
      new Option("--allow-unknown", "bind what has a schema, and print the rest unbound"),
      options.defineOption(),
      new Option("--extra-fields <policy>", "for undeclared named arguments")
        .choices(["error", "preserve", "strip"])
        .default("error"),
      ...options.inputOptions(),
    ]).action(async (path, flags) =>
      done(await (await loadFilters()).parse(path, flags, terminal)),
    );
  },

  serialize(program, { terminal, done }) {
    define(program, "serialize [file]", "print JSON entries, one a line, as FSONL", [
      new Option("--raw", "read unbound entries"),
      options.defineOption(),
      new Option("--allow-extra", "write undeclared fields as named arguments"),
      new Option("--exclude-schema", "leave out the directives"),
      ...options.inputOptions(),
    ]).action(async (path, flags) =>
      done(await (await loadFilters()).serialize(path, flags, terminal)),
    );
  },

  completions(program, { terminal, done }) {
    define(program, "completions", "print a completion script for a shell")
      .addArgument(new Argument("<shell>", "the shell").choices(SHELLS))
      .action((shell) => {
        terminal.stdout(encodeText(completionScript(createProgram({ terminal, done }), shell)));
      });
  },
};

/** If `wanted` names a command, only that one is defined, which starts sooner. */
export function createProgram(context: CommandContext, wanted = ""): Command {
  const { terminal } = context;
  const program = new Command("fsonl")
    .description(
      `Convert between ${formats.map(({ title }) => title).join(", ")}: exactly, or saying what changed.`,
    )
    .version(manifest.version)
    .addHelpText("after", examples("fsonl"))
    .showHelpAfterError("(add --help for usage and examples)")
    .exitOverride()
    .hook("preAction", (_, { options }) => {
      terminal.flags = new Set(options.flatMap(({ long }) => long ?? []));
    })
    .configureOutput({
      writeOut: (text) => terminal.stdout(encodeText(text)),
      writeErr: (text) => terminal.stderr(text.split("\n").map(printable).join("\n")),
    });
  for (const name of Object.hasOwn(COMMANDS, wanted) ? [wanted] : Object.keys(COMMANDS)) {
    COMMANDS[name](program, context);
  }
  return program;
}

function define(parent: Command, usage: string, summary: string, flags: Option[] = []): Command {
  const command = parent
    .command(usage)
    .summary(summary)
    .description(summary[0].toUpperCase() + summary.slice(1));
  for (const flag of flags) command.addOption(flag);
  return command.addHelpText("after", examples(command.name()));
}

function examples(command: string): string {
  return `\nExamples:\n${EXAMPLES[command].map((line) => `  ${line}`).join("\n")}`;
}
