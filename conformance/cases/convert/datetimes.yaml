- name: to-json
  run: [convert, -f, toml, -t, ndjson]
  input: |
    d = 2031-10-06
    s = 2031-02-03 04:05:06.7Z
    l = 2031-02-03T04:05:06.700800901-03:30
  output: |
    {"d":"2031-10-06","s":"2031-02-03T04:05:06.7Z","l":"2031-02-03T04:05:06.700800901-03:30"}
  losses: [datetime-as-string]

- name: impossible
  run: [convert, -f, toml, -t, ndjson]
  input: |
    a = 1
    d = 2023-02-30
  fails: [":2"]

- name: strings-stay-strings
  run: [convert, -f, json, -t, toml]
  input: |-
    {"d":"2031-10-06"}
  toml: |-
    {"d":"2031-10-06"}

- name: inferred
  run: [convert, -f, json, -t, toml, --infer-dates]
  input: |-
    {"d":"2031-10-06","x":"2031-02-30"}
  toml: |-
    {"d":"date:2031-10-06","x":"2031-02-30"}

- name: yaml-to-toml
  run: [convert, -f, yaml, -t, toml]
  input: |
    d: 2031-10-06
    s: "2031-10-06"
  toml: |-
    {"d":"date:2031-10-06","s":"2031-10-06"}
