- name: inherited-header
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    // @fsonl {"v":1,"tag":"Action"}
    @schema run(n: number)
    run(1)
    @schema row(id: number)
    row(2)
  losses: [ambiguous-header]

- name: cp949
  run: [convert, -f, ndjson, -t, ndjson, --encoding, cp949]
  encoding: cp949
  input: |
    {"s":"똠방각하 햏"}
  output: |
    {"s":"똠방각하 햏"}
  losses: []

- name: utf8-under-a-code-page
  run: [convert, -f, ndjson, -t, ndjson, --encoding, windows-1252]
  input: |
    {"city":"Zürich"}
  losses: [looks-like-utf8]

- name: ascii-under-a-code-page
  run: [convert, -f, ndjson, -t, ndjson, --encoding, windows-1252]
  input: |
    {"city":"Bern"}
  losses: []

- name: migrate-utf8-under-a-code-page
  run: [migrate, new.jsonl, --encoding, windows-1252]
  files:
    new.jsonl: |
      {"city":"Zürich"}
  input: ""
  fails: [UTF-8]

- name: repeated-merge
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    a: &a {k: first}
    b: &b {k: second}
    s:
      <<: *a
      <<: *b
  json: '{"a":{"k":"first"},"b":{"k":"second"},"s":{"k":"second"}}'
  losses: [duplicate-key]

- name: value-without-colon
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    ? hosts
    - alpha
    - beta
    port: 80
  fails: [":2"]

- name: version-holds
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    %YAML 1.1
    ---
    m: 0644
    ---
    m: 0644
  output: |
    {"m":420}
    {"m":420}
  losses: []

- name: tag-directive-holds
  run: [convert, -f, yaml, -t, ndjson]
  input:
    - { text: "%YAML 1.1\n%TAG !u! tag:example.com,2011:\n", times: 1 }
    - { text: "--- !u!1 &1\nThing:\n  name: n\n", times: 2000 }
    - { text: "--- !u!1 &2\nThing:\n  name: last\n", times: 1 }
  contains: ['{"Thing":{"name":"last"}}']

- name: debug-variable
  run: [convert, -f, yaml, -t, ndjson]
  env:
    LOG_STREAM: stdout
  input: |
    a: 1
  output: |
    {"a":1}

- name: no-good-line
  run: [migrate, a.jsonl, --skip-invalid]
  files:
    a.jsonl: |
      10:00 stdout F {"t":1}
      10:01 stdout F {"t":2}
  input: ""
  fails: [a.jsonl]

- name: loose-flow
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    args: [
    "a"
    ]
    n: 1
  output: |
    {"args":["a"],"n":1}
  losses: [loose-indentation]

- name: loose-quote
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    d: "one
    two"
  output: |
    {"d":"one two"}
  losses: [loose-indentation]

- name: loose-flow-strict
  run: [convert, -f, yaml, -t, ndjson, --strict]
  input: |
    args: [
    "a"
    ]
  fails: [loose-indentation]

- name: json-seq
  run: [convert, -t, ndjson]
  input: "\x1E{\"t\":1}\n\x1E{\"t\":2}\n"
  output: |
    {"t":1}
    {"t":2}
  losses: []

- name: nul-padding
  run: [convert, -f, ndjson, -t, ndjson, --skip-invalid]
  input: "{\"n\":0}\n\0\0\0\0{\"n\":1}\n{\"n\":2}\n"
  output: |
    {"n":0}
    {"n":1}
    {"n":2}
  losses: [line-skipped]

- name: json5
  run: [convert, a.json5, -t, toml]
  files:
    a.json5: |
      {
        // weekly
        limit: 5,
      }
  input: ""
  output: |
    # weekly
    limit = 5

- name: helm
  run: [convert, -f, yaml, -t, json]
  input: |
    kind: Pod
    {{- if .Values.on }}
    spec: 1
    {{- end }}
  fails: [template]

- name: front-matter
  run: [convert, post.md, -t, toml]
  files:
    post.md: |
      ---
      title: Hello
      ---
      One
      line.
  input: ""
  fails: [front matter]

- name: key-y
  run: [convert, -f, yaml, -t, ndjson, --yaml-version, "1.1", --strict]
  input: |
    pos: {x: 1, y: 2}
  output: |
    {"pos":{"x":1,"y":2}}

- name: list-joined-to-a-document
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    // @fsonl {"v":1,"shape":"document"}
    @schema id(value: number)
    id(1)
    @schema row(n: number)
    row(1)
    row(2)
  losses: [ambiguous-header]

- name: key-added-to-a-document
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    // @fsonl {"v":1,"shape":"document"}
    @schema id(value: number)
    id(1)
    @schema added(value: number)
    added(2)
  output: |
    {"id":1,"added":2}
  losses: []

- name: utf8-with-a-stray-byte
  run: [convert, -f, ndjson, -t, ndjson, --encoding, windows-1252]
  encoding: latin1
  input:
    - { text: "\"Z\xC3\xBCrich\"\n", times: 20 }
    - { text: "\"caf\xE9\"\n", times: 1 }
  losses: [looks-like-utf8]

- name: pieces/the-schema-gives-an-older-piece-its-tag
  run: [convert, --schema, all.fsonl, --strict]
  files:
    all.fsonl: |
      // @fsonl {"v":1,"tag":"event"}
      @schema open(door: number)
      // @fsonl {"v":1}
  input: |
    @schema open(door: number)
    open(1)
  output: |
    {"event":"open","door":1}

- name: pieces/an-older-file-sorted
  run: [convert]
  input: |
    // @fsonl {"v":1,"tag":"event"}
    // @fsonl {"v":1}
    @schema open(door: number)
    open(1)
  losses: [ambiguous-header]

- name: pieces/record-without-its-directive
  run: [convert, -f, fsonl]
  input: |
    record(n=1)
  losses: [unbound-entry]

- name: pieces/a-directive-below-its-entries
  run: [convert]
  input: |
    open(door=1)
    @schema open(--door: number) // @fsonl {"v":3,"tag":"event"}
  losses: [unbound-entry]

- name: pieces/tables-without-their-document
  run: [convert]
  input: |
    @schema bin(name: string) // @fsonl {"list":true}
    bin("cli")
  losses: [ambiguous-header]

- name: pieces/nothing-is-left
  run: [convert, --schema, all.fsonl, --to, json]
  files:
    all.fsonl: |
      @schema open(door: number)
  input: ""
  output: |
    []

- name: pieces/a-list-joined-to-a-document
  run: [convert]
  input: |
    // @fsonl {"v":1,"shape":"document"}
    @schema a(value: number)
    a(1)
    @schema record(--n: number) // @fsonl {"v":3,"tag":null}
    record(n=1)
  fails: [cannot share a file]

- name: pieces/grep-has-named-the-file
  run: [convert]
  input: |
    mon.fsonl:@schema open(door: number)
    mon.fsonl:open(1)
  fails: [grep -h]

- name: pieces/an-older-file-sorted-by-words
  run: [convert, --schema, all.fsonl, --strict]
  files:
    all.fsonl: |
      @schema open(door: number) // @fsonl {"v":3,"tag":"event"}
  input: |
    // @fsonl {"v":1,"tag":"event"}
    open(1)
    @schema open(door: number)
  output: |
    {"event":"open","door":1}
