import { formats } from "@fsonl/formats";
import { toProblem } from "@fsonl/node/internal";
import { Argument, Command, CommanderError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { completionScript, SHELLS } from "./commands/completions.js";
import { EXAMPLES } from "./examples.js";
import { printable } from "./messages/printable.js";
import * as options from "./options.js";
import { terminal } from "./terminal.js";

export { terminal };

type Action = (operand: never, flags: never) => Promise<number>;

interface CommandSpec {
  readonly summary: string;
  readonly operand?: Argument;
  flags?(): Option[];
  /** A command's code is loaded only when it runs. It gives the exit status. */
  load?(): Promise<Action>;
  readonly commands?: Record<string, CommandSpec>;
}

const [SUCCESS, FAILURE, WRONG_USAGE] = [0, 1, 2];

const FSONL = formats.filter(({ name }) => name === "fsonl");

const loadFilters = () => import("./commands/parse-serialize.js");
const loadSchema = () => import("./commands/schema.js");

const COMMANDS: Record<string, CommandSpec> = {
  convert: {
    operand: new Argument("[inputs...]"),
    summary: "convert a file or standard input to another format, or join files, folders and globs",
    flags: () => [
      new Option("-o, --output <file>", "write here instead of to standard output"),
      new Option("--append", "add to the FSONL or NDJSON log that -o names").conflicts([
        "flat",
        "excludeSchema",
      ]),
      options.formatOption("from", "format of the input, else from its extension or content"),
      options.formatOption("to", "format of the output, else from its extension"),
      ...options.conversionOptions(),
      new Option("-q, --quiet", "hide warnings"),
      options.jobsOption("one for each core, up to 4"),
      options.skipOption("skip bad lines of NDJSON and FSONL, with a warning"),
      ...options.inputOptions(),
      ...options.declaredOptions(formats, formats),
    ],
    load: async () => (await import("./commands/convert.js")).convert,
  },
  migrate: {
    operand: new Argument("<paths...>"),
    summary:
      "turn JSONL files, folders and globs into verified FSONL, or any format into any other",
    flags: () => [
      options.formatOption(
        "from",
        "which files a folder gives (default: ndjson, or fsonl under --to ndjson)",
      ),
      options.formatOption("to", "format of the outputs (default: fsonl)"),
      new Option("--out-dir <dir>", "mirror the tree here instead of writing beside each source"),
      new Option("--shared-schema <file>", "give all outputs one schema, and keep it in this file"),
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
    load: async () => (await import("./commands/migrate.js")).migrate,
  },
  check: {
    operand: new Argument("[paths...]"),
    summary: "report every error in files, folders and globs",
    flags: () => [
      options.formatOption("from", "format of the files, else from their extensions, else fsonl"),
      new Option("--schema <file>", "check against this schema too"),
      new Option("--json", "print the errors as a JSON array"),
      ...options.inputOptions(),
      ...options.declaredOptions(formats, [], ["schema"]),
    ],
    load: async () => (await import("./commands/check.js")).check,
  },
  fmt: {
    operand: new Argument("[paths...]"),
    summary:
      "normalise the spacing of FSONL files, folders and globs in place, or of standard input",
    flags: () => [
      new Option("--check", "change nothing; fail if anything would change"),
      ...options.inputOptions(),
    ],
    load: async () => (await import("./commands/fmt.js")).fmt,
  },
  schema: {
    summary: "infer, merge and export schemas",
    commands: {
      infer: {
        operand: new Argument("[inputs...]"),
        summary: "print the schema, with its notes, that fits all the inputs",
        flags: () => [
          options.formatOption(
            "from",
            "format of the inputs, else from their extensions or content",
          ),
          options.jobsOption("one for each core, up to 4"),
          ...options.pickingOptions(),
          options.skipOption("pass over bad lines of NDJSON and FSONL"),
          ...options.inputOptions(),
          ...options.declaredOptions(formats, FSONL, ["schema", "excludeSchema", "stream"]),
        ],
        load: async () => (await loadSchema()).infer,
      },
      merge: {
        operand: new Argument("<files...>"),
        summary: "join the schemas of shards into one that fits them all",
        load: async () => (await loadSchema()).merge,
      },
      export: {
        operand: new Argument("<file>"),
        summary: "print a schema as TypeScript or JSON Schema",
        flags: () => [
          new Option("-t, --to <language>", "what to print")
            .choices(["ts", "json-schema"])
            .makeOptionMandatory(),
        ],
        load: async () => (await loadSchema()).exportSchema,
      },
    },
  },
  parse: {
    operand: new Argument("[file]"),
    summary: "print FSONL entries as JSON, one a line",
    flags: () => [
      new Option("--raw", "print entries unbound").conflicts(["schema", "allowUnknown"]),
      new Option("--schema", "print the directives instead").conflicts("allowUnknown"),
      new Option("--allow-unknown", "bind what has a schema, and print the rest unbound"),
      options.defineOption(),
      new Option("--extra-fields <policy>", "for undeclared named arguments")
        .choices(["error", "preserve", "strip"])
        .default("error"),
      ...options.inputOptions(),
    ],
    load: async () => (await loadFilters()).parse,
  },
  serialize: {
    operand: new Argument("[file]"),
    summary: "print JSON entries, one a line, as FSONL",
    flags: () => [
      new Option("--raw", "read unbound entries"),
      options.defineOption(),
      new Option("--allow-extra", "write undeclared fields as named arguments"),
      new Option("--exclude-schema", "leave out the directives"),
      ...options.inputOptions(),
    ],
    load: async () => (await loadFilters()).serialize,
  },
  lsp: {
    summary: "run the language server for an editor, on standard input and output",
    flags: () => [
      new Option("--stdio", "accepted for the editors that pass it"),
      new Option("--clientProcessId <pid>", "stop when this process does").hideHelp(),
    ],
    load: async () => async () => {
      (await import("@fsonl/language-server")).serve();
      // The server ends the process itself.
      return new Promise(() => {});
    },
  },
  completions: {
    operand: new Argument("<shell>", "the shell").choices(SHELLS),
    summary: "print a completion script for a shell",
    load: async () => async (shell) => {
      terminal.print(completionScript(createProgram(), shell));
      return 0;
    },
  },
};

/** Runs one command line, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  const outcome = { status: SUCCESS };
  try {
    await createProgram(outcome, args[0]).parseAsync(args, { from: "user" });
    return outcome.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : WRONG_USAGE;
    const problem = toProblem(error);
    const { printProblem } = await import("./messages/diagnostics.js");
    printProblem(problem);
    return problem.kind === "usage" ? WRONG_USAGE : FAILURE;
  }
}

/** If `wanted` names a command, only that one is defined, which starts sooner. */
function createProgram(outcome = { status: SUCCESS }, wanted = ""): Command {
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
      writeOut: terminal.print,
      writeErr: (text) => terminal.stderr(text.split("\n").map(printable).join("\n")),
    });
  const define = (parent: Command, name: string, spec: CommandSpec) => {
    const { summary, operand, flags, load, commands } = spec;
    const command = parent
      .command(name)
      .summary(summary)
      .description(summary[0].toUpperCase() + summary.slice(1))
      .addHelpText("after", examples(name));
    if (operand) command.addArgument(operand);
    for (const flag of flags?.() ?? []) command.addOption(flag);
    for (const child in commands) define(command, child, commands[child]);
    if (!load) return;
    let nullTexts = 0;
    command.on("option:null-as", () => nullTexts++);
    command.action(async (given, chosen) => {
      if (nullTexts > 1 && !chosen.quiet) terminal.stderr("note: only the last --null-as counts\n");
      outcome.status = await (await load())(given as never, chosen as never);
    });
  };
  const names = Object.hasOwn(COMMANDS, wanted) ? [wanted] : Object.keys(COMMANDS);
  for (const name of names) define(program, name, COMMANDS[name]);
  return program;
}

function examples(command: string): string {
  return `\nExamples:\n${EXAMPLES[command].map((line) => `  ${line}`).join("\n")}`;
}
