- name: schemaless
  run: [serialize]
  input: |
    {"a": 1, "type": "put", "b": [1, {"k": "v", "j": null}], "c": "é\n\""}
  output: |
    put(a=1, b=[1, {"k": "v", "j": null}], c="é\n\"")

- name: no-fields
  run: [serialize]
  input: |
    {"type": "ping"}
  output: |
    ping()

- name: blank-lines
  run: [serialize]
  input: "\n{\"type\": \"a\"}\n\n{\"type\": \"b\"}\n"
  output: |
    a()
    b()

- name: exact-numbers
  run: [serialize]
  input: |
    {"type": "a", "i": 9007199254740993, "f": 1.0, "g": -2.5}
  output: |
    a(i=9007199254740993, f=1.0, g=-2.5)

- name: with-schema
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv", "mode": 1, "rest": ["b", "c"], "src": "a", "force": true}
  output: |
    @schema mv(src: string, *rest: string[], --force: bool = false, --mode?: number)
    mv("a", "b", "c", force=true, mode=1)

- name: default-given-is-written
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv", "src": "a", "force": false}
  output: |
    @schema mv(src: string, *rest: string[], --force: bool = false, --mode?: number)
    mv("a", force=false)

- name: absent-optional
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv", "src": "a"}
  output: |
    @schema mv(src: string, *rest: string[], --force: bool = false, --mode?: number)
    mv("a")

- name: header-only
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: "\n"
  output: |
    @schema mv(src: string, *rest: string[], --force: bool = false, --mode?: number)

- name: exclude-schema
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
      --exclude-schema,
    ]
  input: |
    {"type": "mv", "src": "a"}
  output: |
    mv("a")

- name: allow-extra-sorted
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
      --allow-extra,
    ]
  input: |
    {"type": "mv", "src": "a", "z": 1, "b": 2}
  output: |
    @schema mv(src: string, *rest: string[], --force: bool = false, --mode?: number)
    mv("a", b=2, z=1)

- name: header-spelling
  run:
    [
      serialize,
      --define,
      'a(x:(string|null)[],y:{p:number,q?:bool}[],--k:any={"a":[1,2]})',
      --define,
      "b()",
    ]
  input: "\n"
  output: |
    @schema a(x: (string | null)[], y: { p: number, q?: bool }[], --k: any = {"a": [1, 2]})
    @schema b()

- name: fields-called-positional-and-named
  run: [serialize]
  input: |
    {"type": "a", "positional": [1], "named": {"k": 2}}
  output: |
    a(positional=[1], named={"k": 2})

- name: raw
  run: [serialize, --raw]
  input: |
    {"type": "a", "positional": [1, "s"], "named": {"k": true}}
  output: |
    a(1, "s", k=true)

- name: bad-json
  run: [serialize]
  input: |
    {"type": "a"}
    {"type":
  error: serialize_error:2

- name: bad-not-object
  run: [serialize]
  input: |
    [1]
  error: serialize_error:1

- name: bad-no-type
  run: [serialize]
  input: |
    {"a": 1}
  error: serialize_error:1

- name: bad-type-number
  run: [serialize]
  input: |
    {"type": 1}
  error: serialize_error:1

- name: bad-type-name
  run: [serialize]
  input: |
    {"type": "a"}
    {"type": "a-b"}
  error: serialize_error:2

- name: bad-key-name
  run: [serialize]
  input: |
    {"type": "a", "x y": 1}
  error: serialize_error:1

- name: bad-unknown-type
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "cp"}
  error: serialize_error:1

- name: bad-missing-field
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv"}
  error: serialize_error:1

- name: bad-field-type
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv", "src": 1}
  error: serialize_error:1

- name: bad-extra
  run:
    [
      serialize,
      --define,
      "mv(src: string, *rest: string[], --force?: bool = false, --mode?: number)",
    ]
  input: |
    {"type": "mv", "src": "a", "z": 1}
  error: serialize_error:1

- name: bad-raw-shape
  run: [serialize, --raw]
  input: |
    {"type": "a", "positional": []}
  error: serialize_error:1

- name: bad-raw-reserved
  run: [serialize, --raw]
  input: |
    {"type": "a", "positional": [], "named": {"type": 1}}
  error: serialize_error:1
