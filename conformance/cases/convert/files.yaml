- name: join
  pipe:
    - [convert, "1.jsonl", "2.yaml", -t, fsonl]
  files:
    "1.jsonl": |
      {"type":"a","x":1}
    "2.yaml": |
      - {type: a, x: 2, z: true}
  input: ""
  output: |
    @schema a(x: number, --z?: bool)
    a(1)
    a(2, z=true)

- name: append
  pipe:
    - [convert, "1.jsonl", -o, all.fsonl]
    - [convert, all.fsonl, "2.jsonl", -o, all.fsonl]
    - [convert, all.fsonl, --non-finite, keep]
  files:
    "1.jsonl": |
      {"type":"a","x":1}
    "2.jsonl": |
      {"type":"a","x":1.0,"y":NaN}
  input: ""
  output: |
    {"type":"a","x":1}
    {"type":"a","x":1.0,"y":NaN}

- name: cat
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    @schema a(x: number)
    a(1)
    @schema a(y: string, x: number)
    a("s", 2)
  output: |
    {"type":"a","x":1}
    {"type":"a","y":"s","x":2}
  losses: []

- name: back
  pipe:
    - [migrate, logs, --out-dir, f]
    - [migrate, f, --to, ndjson, --out-dir, b]
    - [convert, b/d/2.jsonl, -t, ndjson, --non-finite, keep]
  files:
    logs/1.jsonl: |
      {"type":"a","x":1}
    logs/d/2.jsonl: |
      {"type":"a","x":1.0,"y":NaN}
  input: ""
  output: |
    {"type":"a","x":1.0,"y":NaN}
  losses: []

- name: any-pair
  pipe:
    - [migrate, cfg, --from, yaml, --to, toml]
    - [convert, cfg/b.toml, -t, ndjson]
  files:
    cfg/a.yaml: |
      a: 1
    cfg/b.yml: |
      b: 2.0
    cfg/c.jsonl: broken
  input: ""
  output: |
    {"b":2.0}

- name: strict-loss
  run: [migrate, cfg, --from, yaml, --to, toml, --strict]
  files:
    cfg/a.yaml: |
      a: null
  input: ""
  fails: [null-omitted]

- name: check-folder
  run: [check, d]
  files:
    d/a.fsonl: |
      @schema a(x: number)
      a(1)
    d/e/b.fsonl: |
      @schema a(x: number)
      a("1")
  input: ""
  fails: ["b.fsonl:2"]

- name: check-toml
  run: [check, a.toml]
  files:
    a.toml: |
      [t]
      a = 1
  input: ""
  output: ""

- name: select
  run: [convert, -f, json, -t, ndjson, --select, .Records]
  input: '{"Records":[{"a":1.0},{"a":2}]}'
  output: |
    {"a":1.0}
    {"a":2}
  losses: []

- name: select-missing
  run: [convert, -f, json, -t, ndjson, --select, .records]
  input: '{"Records":[]}'
  fails: [.records]

- name: sort-keys
  run: [convert, -f, json, -t, ndjson, --sort-keys]
  input: '{"b":{"z":1,"Z":2},"a":[{"2":1,"10":2}]}'
  output: |
    {"a":[{"10":2,"2":1}],"b":{"Z":2,"z":1}}
  losses: []

- name: toml-headers
  run: [convert, -f, json, -t, toml, --toml-headers]
  input: '{"options":{"strict":true},"include":["src"]}'
  output: |
    include = ["src"]

    [options]
    strict = true
  losses: []

- name: yaml-indent
  run: [convert, -f, json, -t, yaml, --indent, "4"]
  input: '{"a":{"b":1}}'
  output: |
    a:
        b: 1

- name: an-error-names-its-own-file-and-line
  run: [convert, 1.jsonl, 2.jsonl, -t, toml]
  files: { 1.jsonl: "{}\n{}\n", 2.jsonl: "\n{\"a\":[null]}\n" }
  input: ""
  fails: ["2.jsonl:2:7, at .[0].a[0]"]

- name: a-document-is-one-record
  run: [convert, a.toml, "-", -t, ndjson]
  files: { a.toml: "a = 1\n" }
  input: |
    {"b":2}
  output: |
    {"a":1}
    {"b":2}

- name: check-says-how-to-join
  run: [check]
  input: |
    @schema a(x: number)
    a(1)
    @schema a(y: string)
    a("s")
  fails: ["fsonl convert A B", "1 error"]

- name: check-finds-every-bad-line
  run: [check, a.jsonl]
  files: { a.jsonl: "{\n{}\n[\n" }
  input: ""
  fails: ["a.jsonl:1", "a.jsonl:3", "2 errors"]

- name: select-in-each-record
  run: [convert, -f, ndjson, -t, ndjson, --select, '.a["b c"][1]']
  input: |
    {"a":{"b c":[0,[1,2]]}}
    {"a":{"b c":[0,{"k":3}]}}
  output: |
    1
    2
    {"k":3}

- name: select-needs-a-path
  run: [convert, --select, ".a["]
  input: "{}"
  status: 2

- name: sort-by-code-point
  run: [convert, -f, yaml, -t, yaml, --sort-keys]
  input: |
    😀: 1 # last
    ！: 2
  output: |
    ！: 2
    😀: 1 # last
