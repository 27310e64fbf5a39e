- name: plain
  run: [convert, -f, mon, -t, ndjson]
  input: |
    {
        name: "pump",
        rate: -2.5,
        slots: [1, "two", null, [], {},],
        "x-zone": { depth = 4 },
    }
  json: |
    {"name":"pump","rate":-2.5,"slots":[1.0,"two",null,[],{}],"x-zone":{"depth":4.0}}
  losses: []

- name: empty-object
  run: [convert, -f, mon, -t, ndjson]
  input: "{}"
  output: |
    {}

- name: value-words
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: on, b: off, c: true, d: false, e: null }"
  output: |
    {"a":true,"b":false,"c":true,"d":false,"e":null}

- name: comments
  run: [convert, -f, mon, -t, ndjson]
  input: |-
    // head
    { a: 1, // tail
     b // mid
     : "// kept" } // no newline
  json: |
    {"a":1.0,"b":"// kept"}
  losses: [comments-dropped]

- name: unicode-space
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: 1,\f\r\nb:　2\N}"
  json: |
    {"a":1.0,"b":2.0}

- name: ruled/order-and-digits
  run: [convert, -f, mon, -t, ndjson]
  input: "{ z: 8080, y: 2.50, x: 12345678901234567890123, w: -0.0, v: 1E+3 }"
  output: |
    {"z":8080,"y":2.50,"x":12345678901234567890123,"w":-0.0,"v":1E+3}
  losses: []

- name: loose-numbers
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: 007, b: 1., c: -00.5, d: 2.e2, e: 25e-1 }"
  json: |
    {"a":7.0,"b":1.0,"c":-0.5,"d":200.0,"e":2.5}

- name: ruled/loose-numbers-digits
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: 007, b: 1., c: -00.5, d: 2.e2 }"
  output: |
    {"a":7,"b":1.0,"c":-0.5,"d":2.0e2}

- name: sure-escapes
  run: [convert, -f, mon, -t, ndjson]
  input: '{ s: "q\" b\\ n\n r\r t\t", "k\"": "\\u0041" }'
  json: |
    {"k\"":"\\u0041","s":"q\" b\\ n\n r\r t\t"}
  losses: []

- name: unknown-escapes-stay
  run: [convert, -f, mon, -t, ndjson]
  input: '{ re: "\d+\.\w", path: "C:\users\x" }'
  json: |
    {"path":"C:\\users\\x","re":"\\d+\\.\\w"}
  losses: []

- name: ruled/json-escapes
  run: [convert, -f, mon, -t, ndjson]
  input: '{ s: "\u00e9\ud83c\udf31\/\b\f" }'
  json: "{\"s\":\"é\U0001F331/\\b\\f\"}\n"
  losses: [ambiguous-scalar]

- name: raw-breaks-in-strings
  run: [convert, -f, mon, -t, ndjson]
  input: "{ s: \"one\n two\r\n\x01é\U0001F331\" }"
  json: "{\"s\":\"one\\n two\\r\\n\\u0001é\U0001F331\"}\n"

- name: dotted-keys-do-not-nest
  run: [convert, -f, mon, -t, ndjson]
  input: '{ a.b.c: 1, "x y".z: 2, a: { b: 3 } }'
  json: |
    {"a":{"b":3.0},"a.b.c":1.0,"x y.z":2.0}

- name: ruled/value-words-as-keys
  run: [convert, -f, mon, -t, ndjson]
  input: '{ on: "push", from: "a", null: 1 }'
  json: |
    {"on":"push","from":"a","null":1}

- name: repeated-key
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: 1, b: 2, a: 3 }"
  json: |
    {"a":3.0,"b":2.0}
  losses: [duplicate-key]

- name: inline-anchor
  run: [convert, -f, mon, -t, ndjson]
  input: "{ base: &b { x: 1 }, copy: *b, more: { ...*b, y: 2 } }"
  json: |
    {"base":{"x":1.0},"copy":{"x":1.0},"more":{"x":1.0,"y":2.0}}
  losses: []

- name: ruled/printed/template-and-alias
  run: [convert, -f, mon, -t, ndjson]
  input: '{ early: *size, &size: 4, &tags: ["a"], late: { tags: *tags } }'
  json: |
    {"early":4.0,"late":{"tags":["a"]}}
  losses: []

- name: ruled/printed/object-spread
  run: [convert, -f, mon, -t, ndjson]
  input: '{ &base: { host: "h", db: { a: 1, b: 2 } }, prod: { ...*base, db: { a: 9 }, tls: on } }'
  json: |
    {"prod":{"db":{"a":9.0},"host":"h","tls":true}}
  losses: []

- name: array-spread
  run: [convert, -f, mon, -t, ndjson]
  input: "{ mid: &m [2, 3], none: &n [], all: [1, ...*m, ...*n, 4, ...*m, *m] }"
  json: |
    {"all":[1.0,2.0,3.0,4.0,2.0,3.0,[2.0,3.0]],"mid":[2.0,3.0],"none":[]}

- name: later-spread-wins
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: &a { k: 1, p: 1 }, b: &b { k: 2 }, c: { ...*a, ...*b } }"
  json: |
    {"a":{"k":1.0,"p":1.0},"b":{"k":2.0},"c":{"k":2.0,"p":1.0}}

- name: ruled/pair-beats-later-spread
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &base: { a: 1, b: 2, c: 3 }, out: { c: 0, ...*base, a: 9, d: 4 } }"
  output: |
    {"out":{"c":0,"a":9,"b":2,"d":4}}
  losses: []

- name: ruled/printed/spread-into-root
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &base: { a: 1, b: 2 }, ...*base, b: 3 }"
  json: |
    {"a":1.0,"b":3.0}

- name: ruled/anchors-in-anchors
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &one: { a: 1 }, &two: { ...*one, b: *n }, &n: 2, &same: *two, out: { ...*same, c: 3 } }"
  json: |
    {"out":{"a":1,"b":2,"c":3}}

- name: ruled/nested-template
  run: [convert, -f, mon, -t, ndjson]
  input: '{ box: { &unit: "mm", width: 4 }, unit: *unit }'
  json: |
    {"box":{"width":4},"unit":"mm"}

- name: ruled/alias-to-root-pair
  run: [convert, -f, mon, -t, ndjson]
  input: "{ port: 80, again: *port }"
  json: |
    {"port":80,"again":80}

- name: later-anchor-wins
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: &x 1, b: *x, c: &x 2 }"
  json: |
    {"a":1.0,"b":2.0,"c":2.0}

- name: ruled/printed/enum
  run: [convert, -f, mon, -t, ndjson]
  input: "{ Mode: #enum { Idle, Pulse, }, a: $Mode.Idle, b :: Mode = $Mode.Pulse, c :: [Mode...] = [$Mode.Idle] }"
  json: |
    {"a":"Idle","b":"Pulse","c":["Idle"]}
  losses: [tag-dropped]

- name: struct-defaults
  run: [convert, -f, mon, -t, ndjson]
  input: '{ p :: Pump = { name: "a" }, Pump: #struct { name(String), rate(Number) = 1.5, note(String) = null, tags([String...]) = [] } }'
  json: |
    {"p":{"name":"a","note":null,"rate":1.5,"tags":[]}}
  losses: []

- name: ruled/defaults-go-last
  run: [convert, -f, mon, -t, ndjson]
  input: '{ T: #struct { a(String) = "1", b(String), c(String) = "3", d(String) }, t :: T = { d: "4", b: "2" } }'
  output: |
    {"t":{"d":"4","b":"2","a":"1","c":"3"}}

- name: recursive-struct
  run: [convert, -f, mon, -t, ndjson]
  input: "{ Node: #struct { id(Number), kids([Node...]) = [] }, tree :: Node = { id: 1, kids: [{ id: 2, kids: [{ id: 3 }] }] } }"
  json: |
    {"tree":{"id":1.0,"kids":[{"id":2.0,"kids":[{"id":3.0,"kids":[]}]}]}}

- name: default-is-not-filled
  run: [convert, -f, mon, -t, ndjson]
  input: "{ In: #struct { n(Number) = 1 }, Out: #struct { i(In) = {} }, a :: Out = {}, b :: Out = { i: {} } }"
  json: |
    {"a":{"i":{}},"b":{"i":{"n":1.0}}}

- name: check-fills-only-the-copy
  run: [convert, -f, mon, -t, ndjson]
  input: "{ T: #struct { a(Number), b(Number) = 2 }, raw: &r { a: 1 }, typed :: T = *r, again: *r }"
  json: |
    {"again":{"a":1.0},"raw":{"a":1.0},"typed":{"a":1.0,"b":2.0}}

- name: ruled/default-with-alias-and-enum
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &lim: [1, 2], E: #enum { A }, T: #struct { l(Array) = *lim, e(E) = $E.A }, t :: T = {} }"
  json: |
    {"t":{"l":[1,2],"e":"A"}}

- name: built-in-types
  run: [convert, -f, mon, -t, ndjson]
  input: '{ s :: String = "", n :: Number: 1, b :: Boolean = off, z :: Null = null, o :: Object = {}, l :: Array = [], any :: Any = [1] }'
  json: |
    {"any":[1.0],"b":false,"l":[],"n":1.0,"o":{},"s":"","z":null}

- name: patterns
  run: [convert, -f, mon, -t, ndjson]
  input: '{ one :: [String] = ["a"], pair :: [String, Number] = ["a", 1], head :: [String, Any...] = ["a"], tail :: [Boolean..., String] = [on, off, "z"], grid :: [[Number...]...] = [[], [1]], none :: [] = [] }'
  json: |
    {"grid":[[],[1.0]],"head":["a"],"none":[],"one":["a"],"pair":["a",1.0],"tail":[true,false,"z"]}

- name: ruled/pattern-with-a-middle
  run: [convert, -f, mon, -t, ndjson]
  input: '{ a :: [String, Number..., Boolean] = ["a", 1, 2, on], b :: [String, Number..., Boolean] = ["a", on] }'
  json: |
    {"a":["a",1,2,true],"b":["a",true]}

- name: ruled/nested-check-fills
  run: [convert, -f, mon, -t, ndjson]
  input: "{ U: #struct { id(Number), mail(String) = null }, Team: #struct { lead(U) }, team :: Team = { lead :: U = { id: 1 } }, loose: { u :: U = { id: 2 } } }"
  json: |
    {"team":{"lead":{"id":1,"mail":null}},"loose":{"u":{"id":2,"mail":null}}}

- name: unused-field-type
  run: [convert, -f, mon, -t, ndjson]
  input: "{ T: #struct { a(Missing) = 1 }, t :: T = {} }"
  json: |
    {"t":{"a":1.0}}

- name: import-named
  run: [convert, -f, mon, -t, ndjson, main.mon]
  files:
    main.mon: |-
      import { Pump, &base, } from "./lib.mon"
      { p :: Pump = { ...*base } }
    lib.mon: '{ Pump: #struct { name(String), on_call(Boolean) = off }, &base: { name: "a" }, extra: 1 }'
  input: ""
  json: |
    {"p":{"name":"a","on_call":false}}
  losses: []

- name: import-namespace-type
  run: [convert, -f, mon, -t, ndjson, main.mon]
  files:
    main.mon: |-
      import * as lib from "sub/lib.mon"
      { p :: lib.Pump = { at: {} } }
    sub/lib.mon: |-
      import { Spot } from "../spot.mon"
      { Pump: #struct { at(Spot) } }
    spot.mon: "{ Spot: #struct { x(Number) = 0 } }"
  input: ""
  json: |
    {"p":{"at":{"x":0.0}}}

- name: ruled/import-namespace-values
  run: [convert, -f, mon, -t, ndjson, main.mon]
  files:
    main.mon: |-
      import * as lib from "./lib.mon"
      import { port } from "./lib.mon"
      { m :: lib.Mode = $lib.Mode.Idle, t: [...*lib.tags], p: *lib.port, q: *port }
    lib.mon: '{ Mode: #enum { Idle }, &tags: ["a"], port: 80 }'
  input: ""
  json: |
    {"m":"Idle","t":["a"],"p":80,"q":80}

- name: import-diamond
  run: [convert, -f, mon, -t, ndjson, main.mon]
  files:
    main.mon: |-
      import { &a } from "./a.mon"
      import { &b } from "./b.mon"
      { a: *a, b: *b, unasked: *c }
    a.mon: |-
      import { &c } from "./c.mon"
      { &a: 1 }
    b.mon: |-
      import { &c } from "./c.mon"
      { &b: 2 }
    c.mon: "{ &c: 3 }"
  input: ""
  json: |
    {"a":1.0,"b":2.0,"unasked":3.0}

- name: import-with-wider-root
  run: [convert, -f, mon, -t, ndjson, --include-root, ., app/main.mon]
  files:
    app/main.mon: |-
      import { &n } from "../shared.mon"
      { n: *n }
    shared.mon: "{ &n: 1 }"
  input: ""
  json: |
    {"n":1.0}

- name: ruled/import-from-stdin-with-root
  run: [convert, -f, mon, -t, ndjson, --include-root, lib]
  files:
    lib/n.mon: "{ &n: 1 }"
  input: |-
    import { &n } from "./n.mon"
    { n: *n }
  json: |
    {"n":1}

- name: by-extension
  run: [convert, pump.mon, -t, ndjson]
  files:
    pump.mon: "{ rate: 2 }"
  input: ""
  json: |
    {"rate":2.0}

- name: by-content
  run: [convert, -t, ndjson]
  input: |
    // pump
    {
      T: #struct { a(Number) = 1 },
      t :: T = {},
    }
  json: |
    {"t":{"a":1.0}}

- name: wrapper-with-added-key
  run: [convert, -f, mon, -t, ndjson]
  input: |-
    // @fsonl {"v":1,"unwrap":"items","shape":"list"}
    { items: [1], more: 2 }
  json: |
    {"items":[1.0],"more":2.0}

- name: ruled/refuse/import-outside-root
  run: [convert, -f, mon, -t, ndjson, app/main.mon]
  files:
    app/main.mon: |-
      import { &n } from "../shared.mon"
      { n: *n }
    shared.mon: "{ &n: 1 }"
  input: ""
  fails: [--include-root]

- name: ruled/refuse/import-from-stdin
  run: [convert, -f, mon, -t, ndjson]
  files:
    n.mon: "{ &n: 1 }"
  input: |-
    import { &n } from "./n.mon"
    { n: *n }
  fails: [--include-root]

- name: refuse/import-cycle
  run: [convert, -f, mon, -t, ndjson, a.mon]
  files:
    a.mon: |-
      import * as b from "./b.mon"
      {}
    b.mon: |-
      import * as a from "./a.mon"
      {}
  input: ""
  fails: []

- name: refuse/import-missing-file
  run: [convert, -f, mon, -t, ndjson, a.mon]
  files:
    a.mon: |-
      import * as b from "./gone.mon"
      {}
  input: ""
  fails: []

- name: ruled/refuse/import-missing-item
  run: [convert, -f, mon, -t, ndjson, a.mon]
  files:
    a.mon: |-
      import { Gone } from "./b.mon"
      {}
    b.mon: "{ here: 1 }"
  input: ""
  fails: []

- name: ruled/refuse/import-built-in
  run: [convert, -f, mon, -t, ndjson, a.mon]
  files:
    a.mon: |-
      import * as b from "mon:types/x"
      {}
  input: ""
  fails: ["mon:"]

- name: refuse/empty
  run: [convert, -f, mon, -t, ndjson]
  input: ""
  fails: []

- name: refuse/root-array
  run: [convert, -f, mon, -t, ndjson]
  input: "[1]"
  fails: []

- name: refuse/no-braces
  run: [convert, -f, mon, -t, ndjson]
  input: "a: 1"
  fails: []

- name: refuse/two-roots
  run: [convert, -f, mon, -t, ndjson]
  input: "{} {}"
  fails: []

- name: refuse/missing-comma
  run: [convert, -f, mon, -t, ndjson]
  input: |-
    { a: 1
     b: 2 }
  fails: []

- name: refuse/double-comma
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: [1,, 2] }"
  fails: []

- name: refuse/block-comment
  run: [convert, -f, mon, -t, ndjson]
  input: "{ /* c */ a: 1 }"
  fails: []

- name: refuse/bare-word
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: yes }"
  fails: []

- name: refuse/hyphen-in-key
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a-b: 1 }"
  fails: []

- name: refuse/plus-sign
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: +1 }"
  fails: []

- name: refuse/open-string
  run: [convert, -f, mon, -t, ndjson]
  input: '{ a: "x\" }'
  fails: []

- name: refuse/unknown-anchor
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: *gone }"
  fails: []

- name: refuse/spread-array-in-object
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &l: [1], o: { ...*l } }"
  fails: []

- name: ruled/refuse/anchor-cycle
  run: [convert, -f, mon, -t, ndjson]
  input: "{ &a: { b: *b }, &b: [*a], ok: 1 }"
  fails: []

- name: ruled/refuse/unknown-variant
  run: [convert, -f, mon, -t, ndjson]
  input: "{ E: #enum { A }, e: $E.B }"
  fails: []

- name: refuse/string-is-not-enum
  run: [convert, -f, mon, -t, ndjson]
  input: '{ E: #enum { A }, e :: E = "A" }'
  fails: []

- name: refuse/unknown-type
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a :: Gone = 1 }"
  fails: []

- name: refuse/wrong-field-type
  run: [convert, -f, mon, -t, ndjson]
  input: '{ T: #struct { port(Number) }, t :: T = { port: "80" } }'
  fails: [port]

- name: refuse/missing-field
  run: [convert, -f, mon, -t, ndjson]
  input: "{ T: #struct { port(Number) }, t :: T = {} }"
  fails: [port]

- name: refuse/extra-field
  run: [convert, -f, mon, -t, ndjson]
  input: "{ T: #struct { port(Number) }, t :: T = { port: 1, spare: 2 } }"
  fails: [spare]

- name: ruled/refuse/pattern-of-one
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a :: [Number] = [1, 2] }"
  fails: []

- name: refuse/pattern-needs-its-head
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a :: [String, Any...] = [] }"
  fails: []

- name: ruled/refuse/expansion-budget
  run: [convert, -f, mon, -t, ndjson]
  input: '{ &l0: ["xxxxxxxxxxxxxxxx"], &l1: [*l0, *l0, *l0, *l0, *l0, *l0, *l0, *l0, *l0, *l0], &l2: [*l1, *l1, *l1, *l1, *l1, *l1, *l1, *l1, *l1, *l1], &l3: [*l2, *l2, *l2, *l2, *l2, *l2, *l2, *l2, *l2, *l2], &l4: [*l3, *l3, *l3, *l3, *l3, *l3, *l3, *l3, *l3, *l3], &l5: [*l4, *l4, *l4, *l4, *l4, *l4, *l4, *l4, *l4, *l4], &l6: [*l5, *l5, *l5, *l5, *l5, *l5, *l5, *l5, *l5, *l5], &l7: [*l6, *l6, *l6, *l6, *l6, *l6, *l6, *l6, *l6, *l6], &l8: [*l7, *l7, *l7, *l7, *l7, *l7, *l7, *l7, *l7, *l7], &l9: [*l8, *l8, *l8, *l8, *l8, *l8, *l8, *l8, *l8, *l8], &l10: [*l9, *l9, *l9, *l9, *l9, *l9, *l9, *l9, *l9, *l9], &l11: [*l10, *l10, *l10, *l10, *l10, *l10, *l10, *l10, *l10, *l10], out: *l11 }'
  fails: []

- name: ruled/refuse/too-deep
  run: [convert, -f, mon, -t, ndjson]
  input: "{ a: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]] }"
  fails: []

- name: round-trip/strings
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: "{\"s\":[\"\",\"\\\"\",\"a\\\\b\\\\\",\"\\b\\f\\u0000\\u001f\\u007f\",\"l1\\nl2\\r\\n\\t\",\"// *a $E.A\",\"é\U0001F331\\u2028/\",\"\\\\u0041\",\"on\"]}"
  json: "{\"s\":[\"\",\"\\\"\",\"a\\\\b\\\\\",\"\\b\\f\\u0000\\u001f\x7F\",\"l1\\nl2\\r\\n\\t\",\"// *a $E.A\",\"é\U0001F331\L/\",\"\\\\u0041\",\"on\"]}\n"
  losses: []

- name: round-trip/keys
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: '{"a-b":1,"":2,"2x":3,"on":4,"from":5,"a.b":6,"&t":7,"größe":{"__proto__":null,"String":[]}}'
  output: |
    {"a-b":1,"":2,"2x":3,"on":4,"from":5,"a.b":6,"&t":7,"größe":{"__proto__":null,"String":[]}}
  losses: []

- name: ruled/round-trip/numbers
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: '{"n":[0,-7,2.0,-0.0,1.50,1e3,1E-7,123456789012345678901234567890,1e999]}'
  output: |
    {"n":[0,-7,2.0,-0.0,1.50,1e3,1E-7,123456789012345678901234567890,1e999]}
  losses: []

- name: ruled/round-trip/list
  pipe:
    - [convert, -f, ndjson, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: |
    {"id":1}
    [2]
    null
  output: |
    {"id":1}
    [2]
    null
  losses: []

- name: ruled/round-trip/scalar
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: '"text"'
  output: |
    "text"
  losses: []

- name: round-trip/document-with-items-key
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: '{"items":[1,2]}'
  output: |
    {"items":[1,2]}
  losses: []

- name: ruled/round-trip/what-mon-lacks
  pipe:
    - [convert, -f, json, -t, mon]
    - [convert, -f, mon, -t, ndjson]
  input: '{"a":NaN,"b":1,"a":-Infinity}'
  output: |
    {"a":"-Infinity","b":1}
  losses: [duplicate-key, non-finite]

- name: ruled/write/spellings
  run: [convert, -f, json, -t, mon]
  input: '{"ok":true,"as":null,"a-b":"\b/é"}'
  contains: ["ok: true,", '"as": null,', "\"a-b\": \"\b/é\","]
  losses: []

- name: ruled/write/wrapper
  run: [convert, -f, json, -t, mon, --root-key, rows]
  input: "[1]"
  contains: ["// @fsonl {\"v\":1,\"unwrap\":\"rows\",\"shape\":\"list\"}\n", "rows: ["]
  losses: []

- name: ruled/write/datetime
  run: [convert, -f, toml, -t, mon]
  input: |
    day = 2031-10-06
  contains: ['day: "2031-10-06",']
  losses: [datetime-as-string]

- name: ruled/write/lone-surrogate
  run: [convert, -f, json, -t, mon]
  input: '{"note":"\ud800"}'
  fails: [.note]

- name: ruled/comment-above-a-template-stays-in-order
  run: [convert, -f, mon, -t, yaml]
  input: "{\n// first\n&t: {\n// inner\na: 1 },\n// second\nn: 1,\nx: *t }"
  output: "# first\n# second\n\"n\": 1\nx:\n  # inner\n  a: 1\n"

- name: ruled/unknown-type-of-no-item
  run: [convert, -f, mon, -t, json]
  input: "{ x :: [Nope...] = [] }"
  fails: ["Nope"]
