- name: null-member
  run: [convert, -f, json, -t, toml]
  input: |-
    {"pump":{"rate":2,"alarm":null}}
  toml: |-
    {"pump":{"rate":2}}
  losses: [null-omitted]

- name: null-strict
  run: [convert, -f, json, -t, toml, --strict]
  input: |-
    {"pump":{"alarm":null}}
  fails: [".pump.alarm"]

- name: null-in-array
  run: [convert, -f, json, -t, toml]
  input: |-
    {"slots":[1,null,3]}
  fails: [".slots[1]", "--null-as"]

- name: null-as
  run: [convert, -f, json, -t, toml, --null-as, ""]
  input: |-
    {"a":null,"slots":[1,null]}
  toml: |-
    {"a":"","slots":[1,""]}
  losses: [null-replaced]

- name: root-list
  run: [convert, -f, ndjson, -t, toml]
  input: |
    {"crate":1}
    {"crate":2}
  toml: |-
    {"items":[{"crate":1},{"crate":2}]}

- name: own-items-key-stays
  run: [convert, -f, toml, -t, ndjson]
  input: |
    [[items]]
    k = 1
  output: |
    {"items":[{"k":1}]}

- name: empty-things
  run: [convert, -f, json, -t, toml]
  input: |-
    {"t":{},"a":[],"m":[1,"s",[{}]],"a.b":{"":1}}
  toml: |-
    {"t":{},"a":[],"m":[1,"s",[{}]],"a.b":{"":1}}

- name: lone-surrogate
  run: [convert, -f, json, -t, toml]
  input: |-
    {"clip":"wave \ud83c"}
  fails: [".clip"]

- name: comments
  run: [convert, -f, toml, -t, yaml]
  input: |
    # at sea level
    boil = 100
  yaml: |-
    {"boil":100}
  contains: ["# at sea level\nboil"]
  losses: []

- name: repeated-json-key
  run: [convert, -f, json, -t, toml]
  input: |-
    {"bin":"B","bin":"C"}
  toml: |-
    {"bin":"C"}
  losses: [duplicate-key]
