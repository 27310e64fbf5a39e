/** What each command's `--help` ends with. */
export const EXAMPLES: Record<string, string[]> = {
  fsonl: [
    "fsonl migrate logs --out-dir migrated",
    "fsonl convert config.toml --to yaml",
    "fsonl check events.fsonl",
  ],
  convert: [
    "fsonl convert events.jsonl -o events.fsonl",
    "fsonl convert events.fsonl | jq .",
    "fsonl convert config.yaml -o config.toml --strict",
    "app | fsonl convert --stream --append -o app.fsonl",
    "fsonl convert logs --where .level=error --tail 20",
    "kubectl get pods -o json | fsonl convert --select .items --to yaml",
  ],
  migrate: [
    "fsonl migrate logs --dry-run",
    "fsonl migrate logs --out-dir migrated --report report.json",
    "fsonl migrate 'logs/**/*.log' --skip-invalid",
    "fsonl migrate migrated --to ndjson --out-dir logs",
    "fsonl migrate config --from yaml --to toml",
  ],
  check: [
    "fsonl check migrated config.toml",
    "fsonl check part-*.fsonl --schema schema.fsonl --json",
  ],
  fmt: ["fsonl fmt events.fsonl", "fsonl fmt --check *.fsonl"],
  schema: [
    "fsonl schema infer events.jsonl > schema.fsonl",
    "fsonl schema export schema.fsonl --to ts",
  ],
  infer: ["fsonl schema infer events.jsonl", "fsonl schema infer part-*.jsonl --tag event"],
  merge: ["fsonl schema merge part-*.schema > schema.fsonl"],
  export: [
    "fsonl schema export events.fsonl --to ts > events.ts",
    "fsonl schema export events.fsonl --to json-schema",
  ],
  parse: [
    "fsonl parse < events.fsonl",
    `echo 'mv("a.log")' | fsonl parse --define 'mv(src: string)'`,
  ],
  serialize: [`echo '{"type": "mv", "src": "a.log"}' | fsonl serialize --define 'mv(src: string)'`],
  lsp: ["fsonl lsp --stdio"],
  completions: [
    "source <(fsonl completions bash)",
    "source <(fsonl completions zsh)",
    "fsonl completions fish | source",
  ],
};
