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
