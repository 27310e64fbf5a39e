import type { Command } from "commander";

export const SHELLS = ["bash", "zsh", "fish"] as const;

/** A command, with the words that lead to it. */
interface CommandPath {
  readonly words: string[];
  readonly command: Command;
}

/** A completion script, made from the same definitions as the help. */
export function completionScript(program: Command, shell: (typeof SHELLS)[number]): string {
  return { bash, zsh, fish }[shell](flatten(program, []));
}

function flatten(command: Command, words: string[]): CommandPath[] {
  const below = command.commands.flatMap((child) => flatten(child, [...words, child.name()]));
  return [{ words, command }, ...below];
}

/** The subcommands, or the fixed values of an argument. Where there are none, files complete. */
function wordsOf({ commands, registeredArguments }: Command): string[] {
  return commands.map((command) => command.name()).concat(registeredArguments[0]?.argChoices ?? []);
}

/** Shell code, for bash and zsh alike, that turns `$typed`, `$previous` and `$current` into `$choices`. */
function chooser(entries: CommandPath[]): string {
  const cases = entries.toReversed().map(({ words, command }) => {
    const withValue = command.options.filter((option) => option.required);
    const values = withValue.map(({ short, long, argChoices = [] }) => {
      const pattern = short ? `${short}|${long}` : long;
      return `        ${pattern}) choices="${argChoices.join(" ")}" ;;\n`;
    });
    const flags = [...command.options.map((option) => option.long), "--help"].join(" ");
    const rest = `        *) [[ $current == -* ]] && choices="${flags}" || choices="${wordsOf(command).join(" ")}" ;;\n`;
    return `    "${words.map((word) => `${word} `).join("")}"*)\n      case $previous in\n${values.join("")}${rest}      esac ;;\n`;
  });
  return `  case "$typed " in\n${cases.join("")}  esac\n`;
}

function bash(entries: CommandPath[]): string {
  return `_fsonl() {
  local typed="\${COMP_WORDS[*]:1:COMP_CWORD-1}" previous="\${COMP_WORDS[COMP_CWORD-1]}"
  local current="\${COMP_WORDS[COMP_CWORD]}" choices
${chooser(entries)}  COMPREPLY=($(compgen -W "$choices" -- "$current"))
}
complete -o default -F _fsonl fsonl
`;
}

function zsh(entries: CommandPath[]): string {
  return `#compdef fsonl
_fsonl() {
  local typed="\${words[2,CURRENT-1]}" previous="\${words[CURRENT-1]}" current="\${words[CURRENT]}" choices
${chooser(entries)}  if [[ -n $choices ]]; then compadd -- \${=choices}; else _files; fi
}
if [[ $funcstack[1] == _fsonl ]]; then _fsonl "$@"; else compdef _fsonl fsonl; fi
`;
}

function fish(entries: CommandPath[]): string {
  const quoted = (text: string) => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = entries.flatMap(({ words, command }) => {
    const children = command.commands.map((child) => child.name());
    const conditions = words.map((word) => `__fish_seen_subcommand_from ${word}`);
    if (children.length > 0) {
      conditions.push(`not __fish_seen_subcommand_from ${children.join(" ")}`);
    }
    const start = `complete -c fsonl -n ${quoted(conditions.join("; and "))}`;
    return [
      ...wordsOf(command).map(
        (word, index) =>
          `${start} -f -a ${word} -d ${quoted(command.commands[index]?.summary() ?? "")}`,
      ),
      ...command.options.map(({ short, long, required, argChoices, description }) => {
        const value = argChoices ? ` -x -a ${quoted(argChoices.join(" "))}` : required ? " -r" : "";
        return `${start}${short ? ` -s ${short.slice(1)}` : ""} -l ${long?.slice(2)}${value} -d ${quoted(description)}`;
      }),
    ];
  });
  return `${lines.join("\n")}\n`;
}
