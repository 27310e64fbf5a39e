- name: plain-needs-no-notes
  run: [convert, -f, ndjson, -t, fsonl]
  input: |
    {"type":"mv","src":"a","n":1}
    {"type":"mv","src":"b","n":null,"force":true}
  output: |
    @schema mv(src: string, n: number | null, --force?: bool)
    mv("a", 1)
    mv("b", null, force=true)

- name: nested-types
  run: [convert, -f, ndjson, -t, fsonl]
  input: |
    {"type":"e","u":{"id":1,"tags":["a"]}}
    {"type":"e","u":{"id":2}}
  contains: ["@schema e(u: { id: number, tags?: string[] })"]

- name: tag-option
  run: [convert, -f, ndjson, -t, fsonl, --tag, what]
  input: |
    {"at":1,"what":"open"}
    {"at":2,"what":"open"}
  contains: ["\nopen(1)\nopen(2)\n"]

- name: named-option
  run: [convert, -f, ndjson, -t, fsonl, --named]
  input: |
    {"type":"e","a":1}
    {"type":"e","a":2}
  output: |
    @schema e(--a: number)
    e(a=1)
    e(a=2)

- name: defaults-filled
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    @schema mv(src: string, *to: string[], --force: bool = false)
    mv("a", "b")
  output: |
    {"type":"mv","src":"a","to":["b"],"force":false}
  losses: []

- name: no-directive
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    put(k=1)
    log("info", "up", pid=7)
  output: |
    {"type":"put","k":1}
    {"type":"log","$args":["info","up"],"pid":7}
  losses: [unbound-entry]

- name: document-lines
  run: [convert, -f, toml, -t, fsonl]
  input: |
    title = "Demo"
    [package]
    name = "demo"
    [[bin]]
    name = "a"
    [[bin]]
    name = "b"
  contains: ["\ntitle(\"Demo\")\n", "\npackage(name=\"demo\")\n", "\nbin(\"a\")\nbin(\"b\")\n"]

- name: ill-typed-entry
  run: [convert, -f, fsonl, -t, ndjson]
  input: |
    @schema a(n: number)
    a(1)
    a("2")
  fails: [":3", "number"]
