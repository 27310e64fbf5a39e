# Where this implementation departs on purpose from Python `fsonl` 0.4.0 (see docs/format.md).

- name: nan-inside-an-array
  run: [parse, --raw]
  input: |
    a([NaN])
  error: syntax_error:1

- name: overflow-inside-an-object
  run: [parse, --raw]
  input: |
    a({"k": [1e999]})
  error: syntax_error:1

- name: long-fractions-keep-their-digits
  pipe:
    - [parse]
    - [serialize]
  input: |
    @schema a(x: number, --y: number = 0.30000000000000000001)
    a(0.10000000000000000555)
  output: |
    a(x=0.10000000000000000555, y=0.30000000000000000001)

- name: preserve-cannot-overwrite-a-positional
  run: [parse, --extra-fields, preserve]
  input: |
    @schema a(x: number)
    a(1, x=2)
  error: bind_error:2

- name: default-with-an-undeclared-field
  run: [parse, --schema]
  input: |
    @schema a(--k: { p?: number } = {"q": 1})
  error: syntax_error:1

- name: one-is-not-true
  run: [parse, --define, "a(--k: any = true)"]
  input: |
    @schema a(--k: any = 1)
  error: schema_error:1

- name: key-ending-in-a-line-feed
  run: [serialize]
  input: |
    {"type": "a", "k\n": 1}
  error: serialize_error:1

- name: line-separator-in-json-input
  run: [serialize]
  input: "{\"type\": \"a\", \"s\": \"x\u2028y\"}\n"
  output: "a(s=\"x\u2028y\")\n"

- name: lone-surrogate
  pipe:
    - [serialize]
    - [parse, --raw]
  input: |
    {"type": "a", "s": "\ud83c"}
  output: |
    {"type": "a", "positional": [], "named": {"s": "\ud83c"}}

- name: bad-define
  run: [parse, --define, "a(x: int)"]
  input: ""
  status: 2
  fails: ["--define", "did you mean `number`?"]

- name: keys-and-the-empty-object-type-are-plain
  run: [serialize, --define, "a(e: {}, m: any)"]
  input: |
    {"type": "a", "e": {}, "m": {"caf\u00e9": 1, "10": 2, "9": 3}}
  output: |
    @schema a(e: {}, m: any)
    a({}, {"café": 1, "10": 2, "9": 3})

- name: output-streams-until-an-error
  run: [parse, --raw]
  input: |
    a(1)
    a(
  json: |
    {"type": "a", "positional": [1], "named": {}}
  error: syntax_error:2

- name: allow-unknown-binds-what-it-can
  run: [parse, --allow-unknown]
  input: |
    @schema a(x: number)
    a(1)
    b(2, k=3)
  json: |
    {"type": "a", "x": 1}
    {"type": "b", "positional": [2], "named": {"k": 3}}
