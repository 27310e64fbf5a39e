- name: strings-stay-strings
  run: [convert, -f, json, -t, yaml]
  input: |-
    {"region":"NO","on":"off","lap":"12:45","v":"1.10","zip":"0123","e":"1e3","nil":"~","<<":"=","at":"2031-07-14T09:00:00Z"}
  yaml: |-
    {"region":"NO","on":"off","lap":"12:45","v":"1.10","zip":"0123","e":"1e3","nil":"~","<<":"=","at":"2031-07-14T09:00:00Z"}

- name: merge-keys
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    warm: &w {tone: amber, watts: 40}
    cool: &c {tone: blue, dim: true}
    lamp:
      watts: 9
      <<: [*w, *c]
  json: |
    {"warm":{"tone":"amber","watts":40},"cool":{"tone":"blue","dim":true},"lamp":{"watts":9,"tone":"amber","dim":true}}
  losses: []

- name: many-aliases
  run: [convert, -f, yaml, -t, ndjson]
  input:
    - { text: "- &a {k: 1}\n", times: 1 }
    - { text: "- *a\n", times: 300 }
  output:
    - { text: "{\"k\":1}\n", times: 301 }

- name: cycle
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    a: &loop
      b: *loop
  fails: ["loop"]

- name: tag
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    depth: !fathoms deep
  output: |
    {"depth":"deep"}
  losses: [tag-dropped]

- name: number-key
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    200: ok
  output: |
    {"200":"ok"}
  losses: [key-as-string]

- name: ambiguous
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    debug: no
    mode: 0644
  output: |
    {"debug":"no","mode":644}
  losses: [ambiguous-scalar]

- name: version-1.1
  run: [convert, -f, yaml, -t, ndjson, --yaml-version, "1.1"]
  input: |
    debug: no
    mode: 0644
  output: |
    {"debug":false,"mode":420}
  losses: []

- name: documents
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    ---
    row: 1
    ---
    ---
    - 2
  output: |
    {"row":1}
    null
    [2]

- name: comments-alone
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: "# one\n\n# two\n"
  output: "# one\n\n# two\n"
  losses: []

- name: comments-alone-to-toml
  run: [convert, -f, yaml, -t, toml]
  input: "# one\n\n# two\n"
  output: "# one\n\n# two\n"
  losses: []

- name: comments-alone-through-fsonl
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, yaml]
  input: "# one\n\n# two\n"
  output: "# one\n\n# two\n"
  losses: []

- name: comments-alone-from-jsonc
  pipe:
    - [convert, -f, jsonc, -t, fsonl]
    - [convert, -f, fsonl, -t, toml]
  input: "// one\n"
  output: "# one\n"
  losses: []

- name: commented-empty-list
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: "[]\n# none\n"
  output: "[]\n# none\n"
  losses: []

- name: mark-after-marker
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 1\n---\n\ufeffb: 2\n"
  output: "{\"a\":1}\n{\"b\":2}\n"
  losses: []

- name: mark-before-marker
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 1\n\ufeff---\nb: 2\n"
  output: "{\"a\":1}\n{\"b\":2}\n"
  losses: []

- name: mark-before-comment
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: "a: 1\n\ufeff# b\n---\nb: 2\n"
  output: "a: 1\n# b\n---\nb: 2\n"
  losses: []

- name: mark-after-end-marker
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 1\n...\n\ufeffb: 2\n"
  output: "{\"a\":1}\n{\"b\":2}\n"
  losses: []

- name: mark-inside-document
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 1\n\ufeffb: 2\n"
  fails: ["syntax_error", ":2:1", "put `---` between them"]

- name: nul-padding
  run: [convert, -f, yaml, -t, ndjson]
  input: "port: 80\nhost: db\u0000\u0000"
  fails: ["syntax_error", ":2:9", "a crash"]

- name: nul-in-quotes
  run: [convert, -f, yaml, -t, ndjson]
  input: "port: 80\nhost: \"d\u0000\"\n"
  fails: ["syntax_error", ":2:9", "a crash"]

- name: control-in-comment
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 1 # \u0007\n"
  fails: ["syntax_error", ":1:8", "remove it"]

- name: delete-in-block
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: |\n  x\u007f\n"
  fails: ["U+007F", ":2:4", "\\x7f between double quotes"]

- name: control-beyond-ascii
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: \"x\"\nb: \u009b\n"
  fails: ["U+009B", ":2:4", "\\x9b between double quotes"]

- name: control-in-quotes
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 'x\u0007y'\n"
  output: "{\"a\":\"x\\u0007y\"}\n"
  losses: []

- name: line-separator
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: 'x\u2028  y'\n"
  output: "{\"a\":\"x\u2028  y\"}\n"
  losses: ["ambiguous-scalar"]

- name: line-separator-in-version-1.2
  run: [convert, -f, yaml, -t, ndjson, --yaml-version, "1.2"]
  input: "a: 'x\u0085y'\n"
  output: "{\"a\":\"x\u0085y\"}\n"
  losses: []

- name: escaped-line-separator
  run: [convert, -f, yaml, -t, ndjson]
  input: "a: \"x\\Ly\"\n"
  output: "{\"a\":\"x\u2028y\"}\n"
  losses: []
