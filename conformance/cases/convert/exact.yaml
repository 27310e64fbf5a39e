- name: numbers
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"n","id":9007199254740993,"f":1.0,"e":1E+2,"z":-0,"p":0.10000000000000000555}
  unchanged: true
  losses: []

- name: escapes
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"s","v":"\u00e9 é \/ \ud83c","caf\u00e9":1}
  unchanged: true
  losses: []

- name: odd-names
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"@timestamp":"t","type":"user.created","a-b":1,"a.b":2,"a_b":3,"":4,"7":5,"__proto__":6}
    {"type":"user-created"}
    {"type":"user_created"}
  unchanged: true
  losses: []

- name: type-is-not-a-tag
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"a","x":1}
    {"type":3,"x":1}
    {"type":null}
    {"x":2}
    {"type":"record","x":2}
  unchanged: true
  losses: []

- name: key-order
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"a","x":1,"y":2}
    {"y":2,"x":1,"type":"a"}
    {"x":1,"type":"a","w":0,"y":2}
  unchanged: true
  losses: []

- name: not-objects
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"v":2}
    [0.5,"o","x"]
    "text"
    7
    null
    {}
  unchanged: true
  losses: []

- name: repeated-keys
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"a","k":1,"k":"two","o":{"j":1,"j":[]}}
  unchanged: true
  losses: []

- name: null-is-not-absent
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"a","k":null}
    {"type":"a"}
    {"type":"a","k":1}
  unchanged: true
  losses: []

- name: late-surprises
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input:
    - { text: "{\"level\":3}\n", times: 1500 }
    - { text: "{\"level\":\"3\"}\n", times: 1 }
    - { text: "{\"level\":3.75,\"fault\":\"leak\"}\n", times: 1 }
  unchanged: true
  losses: []

- name: text-that-looks-like-a-note
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: "{\"type\":\"a\\n// @fsonl {}\",\"k) // @fsonl {\\\"v\\\":9}\":\"x\u2028y\"}\n"
  unchanged: true
  losses: []

- name: overflow
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    {"type":"a","v":1e999,"w":[-1e999],"s":"1e999"}
  unchanged: true
  losses: []

- name: nan-kept
  pipe:
    - [convert, -f, ndjson, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson, --non-finite, keep]
  input: |
    {"loss":NaN,"s":"NaN"}
    {"loss":-Infinity,"s":"x"}
  unchanged: true

- name: json-document
  pipe:
    - [convert, -f, json, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |-
    {"b":{"x-y":1},"10":[{"k":1}],"2":{"k":1},"e":[],"o":{},"type":"t","n":null}
  output: |
    {"b":{"x-y":1},"10":[{"k":1}],"2":{"k":1},"e":[],"o":{},"type":"t","n":null}

- name: json-empty-object
  pipe:
    - [convert, -f, json, -t, fsonl]
    - [convert, -f, fsonl, -t, json, --indent, "0"]
  input: |-
    {}
  output: |
    {}

- name: json-one-item
  pipe:
    - [convert, -f, json, -t, fsonl]
    - [convert, -f, fsonl, -t, json, --indent, "0"]
  input: |-
    [{"a":1}]
  output: |
    [{"a":1}]

- name: toml-datetimes
  pipe:
    - [convert, -f, toml, -t, fsonl]
    - [convert, -f, fsonl, -t, toml]
  input: |
    a = 2031-02-03T04:05:06.700800901+05:45
    d = 2031-10-06
    s = "2031-10-06"
    t = 07:32:00
    f = 2.0
    i = inf
  contains:
    [
      "a = 2031-02-03T04:05:06.700800901+05:45",
      "d = 2031-10-06\n",
      's = "2031-10-06"',
      "t = 07:32:00\n",
      "f = 2.0",
      "i = inf",
    ]
  losses: []

- name: yaml-documents
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, yaml]
  input: |
    kind: A
    ---
    kind: B
  contains: ["kind: A\n---\nkind: B\n"]

- name: list-through-toml
  pipe:
    - [convert, -f, ndjson, -t, toml]
    - [convert, -f, toml, -t, ndjson]
  input: |
    {"type":"a","n":1}
    {"type":"b"}
    {"type":"a","n":2}
  unchanged: true
