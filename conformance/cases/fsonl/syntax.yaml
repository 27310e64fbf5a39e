- name: empty-file
  run: [parse, --raw]
  input: ""
  json: ""

- name: blank-lines
  run: [parse, --raw]
  input: "\n \n\t\n"
  json: ""

- name: no-arguments
  run: [parse, --raw]
  input: |
    ping()
  json: |
    {"type": "ping", "positional": [], "named": {}}

- name: spaces-only-arguments
  run: [parse, --raw]
  input: "ping( \t )\n"
  json: |
    {"type": "ping", "positional": [], "named": {}}

- name: no-final-newline
  run: [parse, --raw]
  input: |-
    ping(1)
  json: |
    {"type": "ping", "positional": [1], "named": {}}

- name: every-value-kind
  run: [parse, --raw]
  input: |
    put("s", 1, -2.5, true, false, null, [], {})
  json: |
    {"type": "put", "positional": ["s", 1, -2.5, true, false, null, [], {}], "named": {}}

- name: nested-values
  run: [parse, --raw]
  input: |
    put([1, [2, {"a": [null]}]], m={"k": {"j": "v"}})
  json: |
    {"type": "put", "positional": [[1, [2, {"a": [null]}]]], "named": {"m": {"k": {"j": "v"}}}}

- name: named-only
  run: [parse, --raw]
  input: |
    put(a=1, b="two")
  json: |
    {"type": "put", "positional": [], "named": {"a": 1, "b": "two"}}

- name: positional-then-named
  run: [parse, --raw]
  input: |
    put(1, 2, a=3)
  json: |
    {"type": "put", "positional": [1, 2], "named": {"a": 3}}

- name: spaces-around-equals
  run: [parse, --raw]
  input: "put(a = 1 ,\tb\t=\t2 )\n"
  json: |
    {"type": "put", "positional": [], "named": {"a": 1, "b": 2}}

- name: indented
  run: [parse, --raw]
  input: "  \tput(1)\n"
  json: |
    {"type": "put", "positional": [1], "named": {}}

- name: tight
  run: [parse, --raw]
  input: |
    put(1,2,a=3,b=[4,5])
  json: |
    {"type": "put", "positional": [1, 2], "named": {"a": 3, "b": [4, 5]}}

- name: underscore-names
  run: [parse, --raw]
  input: |
    _(_=1, __a1=2)
  json: |
    {"type": "_", "positional": [], "named": {"_": 1, "__a1": 2}}

- name: keyword-as-type
  run: [parse, --raw]
  input: |
    true(1)
    null()
    type()
    schema()
  json: |
    {"type": "true", "positional": [1], "named": {}}
    {"type": "null", "positional": [], "named": {}}
    {"type": "type", "positional": [], "named": {}}
    {"type": "schema", "positional": [], "named": {}}

- name: keyword-as-key
  run: [parse, --raw]
  input: |
    put(true=1, null=2, false=3)
  json: |
    {"type": "put", "positional": [], "named": {"true": 1, "null": 2, "false": 3}}

- name: case-matters
  run: [parse, --raw]
  input: |
    Put(Type=1, a=1, A=2)
  json: |
    {"type": "Put", "positional": [], "named": {"Type": 1, "a": 1, "A": 2}}

- name: prototype-names
  run: [parse, --raw]
  input: |
    constructor(__proto__={"__proto__": 1}, toString=2)
  json: |
    {"type": "constructor", "positional": [], "named": {"__proto__": {"__proto__": 1}, "toString": 2}}

- name: comment-line
  run: [parse, --raw]
  input: |
    // note
    put(1)
      // indented
  json: |
    {"type": "put", "positional": [1], "named": {}}

- name: trailing-comment
  run: [parse, --raw]
  input: |
    put(1) // note
    put(2)// tight
  json: |
    {"type": "put", "positional": [1], "named": {}}
    {"type": "put", "positional": [2], "named": {}}

- name: comment-with-parens
  run: [parse, --raw]
  input: |
    put(1) // f(x) "q
  json: |
    {"type": "put", "positional": [1], "named": {}}

- name: slashes-in-string
  run: [parse, --raw]
  input: |
    get("https://example.org/a//b") // c
  json: |
    {"type": "get", "positional": ["https://example.org/a//b"], "named": {}}

- name: punctuation-in-string
  run: [parse, --raw]
  input: |
    put("a), b=(", k="]}\"")
  json: |
    {"type": "put", "positional": ["a), b=("], "named": {"k": "]}\""}}

- name: escapes
  run: [parse, --raw]
  input: |
    put("\n\t\r\b\f\/\\\"\u00e9\ud83d\ude00")
  json: |
    {"type": "put", "positional": ["\n\t\r\b\f/\\\"é😀"], "named": {}}

- name: backslash-at-string-end
  run: [parse, --raw]
  input: |
    put("a\\", "b")
  json: |
    {"type": "put", "positional": ["a\\", "b"], "named": {}}

- name: non-ascii
  run: [parse, --raw]
  input: |
    put("héllo 世界 😀")
  json: |
    {"type": "put", "positional": ["héllo 世界 😀"], "named": {}}

- name: line-separator-in-string
  run: [parse, --raw]
  input: "put(\"a\u2028b\u2029c\u0085d\")\n"
  json: "{\"type\": \"put\", \"positional\": [\"a\u2028b\u2029c\u0085d\"], \"named\": {}}\n"

- name: numbers
  run: [parse, --raw]
  input: |
    put(0, -1, 1.5, 1e3, 1E-3, 2.5e+2)
  json: |
    {"type": "put", "positional": [0, -1, 1.5, 1000.0, 0.001, 250.0], "named": {}}

- name: big-integer
  run: [parse, --raw]
  input: |
    put(9007199254740993, -123456789012345678901234567890)
  json: |
    {"type": "put", "positional": [9007199254740993, -123456789012345678901234567890], "named": {}}

- name: tiny-number
  run: [parse, --raw]
  input: |
    put(1e-999)
  json: |
    {"type": "put", "positional": [0.0], "named": {}}

- name: type-key-inside-object
  run: [parse, --raw]
  input: |
    put({"type": "t"})
  json: |
    {"type": "put", "positional": [{"type": "t"}], "named": {}}

- name: duplicate-key-inside-object
  run: [parse, --raw]
  input: |
    put({"a": 1, "a": 2})
  json: |
    {"type": "put", "positional": [{"a": 2}], "named": {}}

- name: crlf
  run: [parse, --raw]
  input: "a(1)\r\n\r\nb(2) // c\r\n"
  json: |
    {"type": "a", "positional": [1], "named": {}}
    {"type": "b", "positional": [2], "named": {}}

- name: bom
  run: [parse, --raw]
  input: "\ufeffa(1)\n"
  json: |
    {"type": "a", "positional": [1], "named": {}}

- name: bom-only
  run: [parse, --raw]
  input: "\ufeff"
  json: ""

- name: unchecked-against-schema
  run: [parse, --raw]
  input: |
    @schema a(x: string)
    a(1, 2)
  json: |
    {"type": "a", "positional": [1, 2], "named": {}}
