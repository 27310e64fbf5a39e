- name: quoted-key
  run: [convert, -f, json, -t, ndjson, --select, '."a.b".x']
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "1\n"
  losses: []

- name: from-the-end
  run: [convert, -f, json, -t, ndjson, --select, ".items[-1].name"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "\"b\"\n"
  losses: []

- name: before-the-start
  run: [convert, -f, json, -t, ndjson, --select, ".items[-3]"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  fails: ["nothing at `.items[-3]`"]

- name: each-item
  run: [convert, -f, json, -t, ndjson, --select, ".items[].name"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "\"a\"\n\"b\"\n"
  losses: []

- name: each-keeps-arrays-whole
  run: [convert, -f, json, -t, ndjson, --select, ".items[].n"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "[1]\n[2]\n"
  losses: []

- name: each-value-of-an-object
  run: [convert, -f, json, -t, ndjson, --select, '."a.b"[]']
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "1\n2\n"
  losses: []

- name: each-gives-a-list
  run: [convert, -f, json, -t, yaml, --select, ".items[0].n[]"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  output: "- 1\n"
  losses: []

- name: each-of-a-top-level-array
  run: [convert, -f, json, -t, ndjson, --select, ".[].a"]
  input: '[{"a":1},{"a":2}]'
  output: "1\n2\n"
  losses: []

- name: each-of-a-line
  run: [convert, -f, ndjson, -t, ndjson, --select, ".[]"]
  input: "[1,2]\n[3]\n"
  output: "1\n2\n3\n"
  losses: []

- name: each-of-a-scalar
  run: [convert, -f, json, -t, ndjson, --select, ".items[].name[]"]
  input: '{"items":[{"name":"a","n":[1]},{"name":"b","n":[2]}],"a.b":{"x":1,"y":2}}'
  fails: ["no array or object at `.items[0].name`"]

- name: bare-keys
  run: [convert, -f, json, -t, ndjson, --select, "a-b.c?"]
  input: '{"a-b":{"c?":1}}'
  output: "1\n"
  losses: []

- name: array-keeps-its-tag
  pipe:
    - [convert, -f, yaml, -t, fsonl, --select, .ports]
    - [convert, -f, fsonl, -t, yaml]
  input: "ports: !override [80]\n"
  output: "!override\n- 80\n"
  losses: []

- name: array-tag-among-records
  run: [convert, -f, yaml, -t, yaml, --select, .p]
  input: "- p: !override [80]\n- p: [1]\n"
  output: "- 80\n- 1\n"
  losses: ["tag-dropped"]

- name: array-keeps-its-comments
  run: [convert, -f, yaml, -t, yaml, --select, .hosts]
  input: "z: 1 # no\n# above\nhosts: # beside\n  - a\n  # - b\nq: 1\n"
  output: "# above\n# beside\n- a\n# - b\n"
  losses: []

- name: array-comments-are-reported
  run: [convert, -f, yaml, -t, ndjson, --select, .hosts]
  input: "hosts:\n  - a\n  # - b\nq: 1\n"
  output: "\"a\"\n"
  losses: ["comments-dropped"]

- name: empty-array-stays-an-array
  run: [convert, -f, yaml, -t, yaml, --select, .a]
  input: "a: [] # none\n"
  output: "[]\n# none\n"
  losses: []

- name: yaml-losses-elsewhere
  run: [convert, -f, yaml, -t, ndjson, --select, .b, --strict]
  input: "a: !Ref x # why\n1: no\nc: [\n1\n]\nb: 2\n# end\n"
  output: "2\n"
  losses: []

- name: yaml-losses-inside
  run: [convert, -f, yaml, -t, ndjson, --select, .b]
  input: "b:\n  a: !Ref x # why\n  1: no\n  c: [\n1\n]\n"
  output: "{\"a\":\"x\",\"1\":\"no\",\"c\":[1]}\n"
  losses:
    ["tag-dropped", "comments-dropped", "key-as-string", "ambiguous-scalar", "loose-indentation"]

- name: yaml-losses-through-an-alias
  run: [convert, -f, yaml, -t, ndjson, --select, .b]
  input: "a: &a {m: 0644}\nb: {<<: *a}\n"
  output: "{\"m\":644}\n"
  losses: ["ambiguous-scalar"]

- name: plain-yaml-losses-elsewhere
  run: [convert, -f, yaml, -t, ndjson, --select, ".[].b", --strict]
  input: "- {1: no, b: 2}\n"
  output: "2\n"
  losses: []

- name: plain-yaml-loss-has-its-place
  run: [convert, -f, yaml, -t, ndjson, --select, .b, --strict]
  input: "a: no\nb:\n  c: on\n"
  fails: ["`on`", ":3", ".b.c"]

- name: toml-comment-elsewhere
  run: [convert, -f, toml, -t, ndjson, --select, .b, --strict]
  input: "a = 1 # why\nb = 2\n"
  output: "2\n"
  losses: []

- name: toml-comment-inside
  run: [convert, -f, toml, -t, ndjson, --select, .a]
  input: "a = 1 # why\nb = 2\n"
  output: "1\n"
  losses: ["comments-dropped"]

- name: jsonc-comment-elsewhere
  run: [convert, -f, json, -t, ndjson, --select, .b, --strict]
  input: "{\"a\": 1, // why\n\"b\": 2}"
  output: "2\n"
  losses: []

- name: fsonl-tag-elsewhere
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson, --select, .b, --strict]
  input: "- {a: !Ref x, b: 2}\n"
  output: "2\n"
  losses: []

- name: fsonl-tag-inside
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson, --select, .a]
  input: "- {a: !Ref x, b: 2}\n"
  output: "\"x\"\n"
  losses: ["tag-dropped"]

- name: fsonl-unbound-puts-the-whole-record-in-doubt
  run: [convert, -f, fsonl, -t, ndjson, --select, .b]
  input: "f(1, b=2)\n"
  output: "2\n"
  losses: ["unbound-entry"]

- name: fsonl-unbound-inside
  run: [convert, -f, fsonl, -t, ndjson, --select, ".$args"]
  input: "f(1, b=2)\n"
  output: "1\n"
  losses: ["unbound-entry"]

- name: notation-loss-elsewhere
  run: [convert, -f, ason, -t, ndjson, --select, .b, --strict]
  input: "{a: 1_u8, b: 2}"
  output: "2\n"
  losses: []

- name: notation-loss-inside
  run: [convert, -f, ason, -t, ndjson, --select, .a]
  input: "{a: 1_u8, b: 2}"
  output: "1\n"
  losses: ["tag-dropped"]

- name: notation-loss-through-an-alias
  run: [convert, -f, mon, -t, ndjson, --select, .b]
  input: "{&a: {x: 1, x: 2}, b: *a}"
  output: "{\"x\":2}\n"
  losses: ["duplicate-key"]

- name: yaml-losses-of-what-is-merged
  run: [convert, -f, yaml, -t, ndjson, --select, .b]
  input: "b:\n  <<: !Base {\nm: 1}\n"
  output: "{\"m\":1}\n"
  losses: [tag-dropped, loose-indentation]
