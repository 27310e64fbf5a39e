- name: default-filled
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b")
  json: |
    {"type": "mv", "src": "a", "dst": "b", "force": false}

- name: named-any-order
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", mode=420, force=true)
  json: |
    {"type": "mv", "src": "a", "dst": "b", "force": true, "mode": 420}

- name: declared-between-entries
  run: [parse]
  input: |
    @schema a()
    a()
    @schema b(x: any)
    b(1)
    a()
  json: |
    {"type": "a"}
    {"type": "b", "x": 1}
    {"type": "a"}

- name: variadic-empty
  run: [parse]
  input: |
    @schema a(x: string, *r: number[])
    a("s")
  json: |
    {"type": "a", "x": "s", "r": []}

- name: variadic-many
  run: [parse]
  input: |
    @schema a(*r: number[], --k?: bool)
    a(1, 2, 3, k=true)
  json: |
    {"type": "a", "r": [1, 2, 3], "k": true}

- name: variadic-of-arrays
  run: [parse]
  input: |
    @schema a(*r: number[][])
    a([1], [])
  json: |
    {"type": "a", "r": [[1], []]}

- name: any
  run: [parse]
  input: |
    @schema a(v: any)
    a(null)
    a({"k": [1]})
  json: |
    {"type": "a", "v": null}
    {"type": "a", "v": {"k": [1]}}

- name: nullable
  run: [parse]
  input: |
    @schema a(v: string | null)
    a(null)
    a("s")
  json: |
    {"type": "a", "v": null}
    {"type": "a", "v": "s"}

- name: union-array
  run: [parse]
  input: |
    @schema a(v: (string | number)[])
    a(["s", 1])
    a([])
  json: |
    {"type": "a", "v": ["s", 1]}
    {"type": "a", "v": []}

- name: optional-field
  run: [parse]
  input: |
    @schema a(v: {c: string, i?: number})
    a({"c": "x"})
    a({"i": 1, "c": "x"})
  json: |
    {"type": "a", "v": {"c": "x"}}
    {"type": "a", "v": {"c": "x", "i": 1}}

- name: union-of-objects
  run: [parse]
  input: |
    @schema a(v: {p?: number} | {q?: string})
    a({"q": "s"})
    a({})
  json: |
    {"type": "a", "v": {"q": "s"}}
    {"type": "a", "v": {}}

- name: null-default
  run: [parse]
  input: |
    @schema a(--k: any = null)
    a()
  json: |
    {"type": "a", "k": null}

- name: big-integer
  run: [parse]
  input: |
    @schema a(id: number)
    a(18446744073709551615)
  json: |
    {"type": "a", "id": 18446744073709551615}

- name: prototype-names
  run: [parse]
  input: |
    @schema constructor(__proto__: any, --toString?: number)
    constructor({"p": 1})
  json: |
    {"type": "constructor", "__proto__": {"p": 1}}

- name: extra-fields-preserve
  run: [parse, --extra-fields, preserve]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", x=1)
  json: |
    {"type": "mv", "src": "a", "dst": "b", "force": false, "x": 1}

- name: extra-fields-strip
  run: [parse, --extra-fields, strip]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", x=1)
  json: |
    {"type": "mv", "src": "a", "dst": "b", "force": false}

- name: extra-fields-error
  run: [parse, --extra-fields, error]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", x=1)
  error: bind_error:2

- name: define-bare
  run: [parse, --define, "a(x: number)"]
  input: |
    a(1)
  json: |
    {"type": "a", "x": 1}

- name: define-prefixed-twice
  run: [parse, --define, "@schema a(x: number)", --define, "b()"]
  input: |
    a(1)
    b()
  json: |
    {"type": "a", "x": 1}
    {"type": "b"}

- name: define-beside-inline
  run: [parse, --define, "a(x: number)"]
  input: |
    @schema b(y: any)
    b(1)
    a(2)
  json: |
    {"type": "b", "y": 1}
    {"type": "a", "x": 2}
