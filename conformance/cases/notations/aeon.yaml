- name: read/properties
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    name: "relay"
    port: 8443
    ratio: 0.75
    live: true
    spare: false
    owner: nil
  json: |
    {"live":true,"name":"relay","owner":null,"port":8443,"ratio":0.75,"spare":false}
  losses: []

- name: read/macro
  run: [convert, -f, aeon, -t, ndjson]
  input: "@stop(town, minutes)\nroute: [\n\tstop(\"Lund\", 0),\n\tstop(\"Ystad\", 48),\n]\n"
  json: |
    {"route":[{"minutes":0,"town":"Lund"},{"minutes":48,"town":"Ystad"}]}
  losses: []

- name: read/nested-calls
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @node(v, next)
    chain: node(1, node(2, node(3, nil)))
  json: |
    {"chain":{"next":{"next":{"next":null,"v":3},"v":2},"v":1}}
  losses: []

- name: read/arguments-of-every-kind
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @all(a, b, c, d, e, f)
    x: all(nil, true, -2, "s", [1, [2]], {k: 0.5})
  json: |
    {"x":{"a":null,"b":true,"c":-2,"d":"s","e":[1,[2]],"f":{"k":0.5}}}
  losses: []

- name: read/calls-in-maps
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @rgb(r, g, b)
    theme: {fg: rgb(0, 0, 0), "on hover": [rgb(9, 8, 7)]}
  json: |
    {"theme":{"fg":{"b":0,"g":0,"r":0},"on hover":[{"b":7,"g":8,"r":9}]}}
  losses: []

- name: read/macro-without-parameters
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @none()
    a: none()
    b: [none( )]
  json: |
    {"a":{},"b":[{}]}
  losses: []

- name: read/definition-between-properties
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    a: 1
    @p(x)
    b: p(2)
    @unused(y, z)
    c: p(3)
  json: |
    {"a":1,"b":{"x":2},"c":{"x":3}}
  losses: []

- name: read/property-named-like-a-macro
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @user(user)
    user: user({user: 1})
  json: |
    {"user":{"user":{"user":1}}}
  losses: []

- name: read/macro-defined-twice
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @m(first)
    @m(second, third)
    x: m(1)
  json: |
    {"x":{"first":1}}
  losses: []

- name: read/final-commas
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @p(a, b,)
    x: [p(1, 2,), {k: [3,],},]
  json: |
    {"x":[{"a":1,"b":2},{"k":[3]}]}
  losses: []

- name: read/empty-containers
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: [] b: {} c: [[], {}] d: ""'
  json: |
    {"a":[],"b":{},"c":[[],{}],"d":""}
  losses: []

- name: read/no-gaps
  run: [convert, -f, aeon, -t, ndjson]
  input: '@p(x)a:1b:"x"c:[p(-2)]d:{e:nil}f:true'
  json: |
    {"a":1,"b":"x","c":[{"x":-2}],"d":{"e":null},"f":true}
  losses: []

- name: read/gaps-anywhere
  run: [convert, -f, aeon, -t, ndjson]
  input: "@ p\n( x\n)\na\n:\np\n(\n1\n)\r\nb\t: 2　c:\f3"
  json: |
    {"a":{"x":1},"b":2,"c":3}
  losses: []

- name: read/comments
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    # head
    @p(x, # first
      y)
    a: p(1, 2) # tail
    b: [ # in a list
     "# not one"]#end
  json: |
    {"a":{"x":1,"y":2},"b":["# not one"]}
  losses: [comments-dropped]

- name: read/only-comments
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    # nothing here
  json: |
    {}
  losses: [comments-dropped]

- name: read/only-definitions
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    @p(x)
  json: |
    {}
  losses: []

- name: read/empty-input
  run: [convert, -f, aeon, -t, ndjson]
  input: ""
  json: |
    {}
  losses: []

- name: read/map-keys
  run: [convert, -f, aeon, -t, ndjson]
  input: 'm: {plain_1: 1, "two words": 2, "": 3, "nil": 4, "9": 5, null: 6, True: 7, "a\"b": 8}'
  json: |
    {"m":{"":3,"9":5,"True":7,"a\"b":8,"nil":4,"null":6,"plain_1":1,"two words":2}}
  losses: []

- name: read/proto-is-a-key
  run: [convert, -f, aeon, -t, ndjson]
  input: 'constructor: {"__proto__": {x: 1}}'
  json: |
    {"constructor":{"__proto__":{"x":1}}}
  losses: []

- name: read/escapes
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "q\" b\\ n\n r\r t\t" b: "\u{00e9}\u{4E16}\u{0000}"'
  json: |
    {"a":"q\" b\\ n\n r\r t\t","b":"é世\u0000"}
  losses: []

- name: read/raw-characters
  run: [convert, -f, aeon, -t, ndjson]
  input: "text: \"two\nlines\tand é \U0001F600 \e\""
  json: "{\"text\":\"two\\nlines\\tand é \U0001F600 \\u001b\"}\n"
  losses: []

- name: read/date-is-a-string
  run: [convert, -f, aeon, -t, ndjson]
  input: 'when: "2031-10-06T10:00:00Z"'
  json: |
    {"when":"2031-10-06T10:00:00Z"}
  losses: []

- name: read/numbers
  run: [convert, -f, aeon, -t, ndjson]
  input: "n: [0, -7, 007, 3.25, -0.5, -.5, 010.5]"
  output: |
    {"n":[0,-7,7,3.25,-0.5,-0.5,10.5]}
  losses: []

- name: read/64-bits
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    max: 9223372036854775807
    min: -9223372036854775808
  output: |
    {"max":9223372036854775807,"min":-9223372036854775808}
  losses: []

- name: read/float-stays-a-float
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: 2.0 b: 2"
  output: |
    {"a":2.0,"b":2}
  losses: []

- name: read/repeated-property
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    a: 1
    b: 2
    a: 3
  json: |
    {"a":1,"b":2}
  losses: [duplicate-key]

- name: read/repeated-map-key
  run: [convert, -f, aeon, -t, ndjson]
  input: 'm: {a: 1, b: 2, "a": 3}'
  output: |
    {"m":{"a":3,"b":2}}
  losses: [duplicate-key]

- name: read/repeated-parameter
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @p(a, b, a)
    x: p(1, 2, 3)
  output: |
    {"x":{"a":3,"b":2}}
  losses: [duplicate-key]

- name: ruled/read/order
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @p(z, a)
    y: p(1, 2)
    b: {k: 1, "2": 2, c: 3}
  output: |
    {"y":{"z":1,"a":2},"b":{"k":1,"2":2,"c":3}}
  losses: []

- name: ruled/read/digits
  run: [convert, -f, aeon, -t, ndjson]
  input: "n: [2.50, -0, 0.1000000000000000000001, 123456789012345678901234567890]"
  output: |
    {"n":[2.50,-0,0.1000000000000000000001,123456789012345678901234567890]}
  losses: []

- name: ruled/read/exponents
  run: [convert, -f, aeon, -t, ndjson]
  input: "n: [1e20, 1e-8, 2.5E+3]"
  output: |
    {"n":[1e20,1e-8,2.5E+3]}
  losses: []

- name: ruled/read/byte-order-mark
  run: [convert, -f, aeon, -t, ndjson]
  input: "\uFEFFa: 1\n"
  json: |
    {"a":1}
  losses: []

- name: ruled/read/wrapped-list
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    # @fsonl {"v":1,"unwrap":"items","shape":"list"}
    @p(a)
    items: [p(1), 2]
  output: |
    {"a":1}
    2
  losses: []

- name: read/wrapped-with-another-key
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    # @fsonl {"v":1,"unwrap":"items","shape":"list"}
    items: [1]
    more: 2
  json: |
    {"items":[1],"more":2}
  losses: [comments-dropped]

- name: detect/recognised
  run: [convert, -t, ndjson]
  input: |
    # ports

    @svc(name, port)
    all: [svc("ssh", 22)]
  json: |
    {"all":[{"name":"ssh","port":22}]}
  losses: [comments-dropped]

- name: refuse/undefined-macro
  run: [convert, -f, aeon, -t, ndjson]
  input: "x: p(1)"
  fails: []

- name: refuse/call-before-definition
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    x: p(1)
    @p(a)
  fails: []

- name: refuse/too-few-arguments
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @p(a, b)
    x: p(1)
  fails: []

- name: refuse/too-many-arguments
  run: [convert, -f, aeon, -t, ndjson]
  input: |-
    @p(a)
    x: p(1, 2)
  fails: []

- name: refuse/null-is-not-a-value
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    a: null
  fails: []

- name: refuse/comma-at-top-level
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: 1, b: 2"
  fails: []

- name: refuse/quoted-property
  run: [convert, -f, aeon, -t, ndjson]
  input: '"a": 1'
  fails: []

- name: refuse/braces-at-top-level
  run: [convert, -f, aeon, -t, ndjson]
  input: "{a: 1}"
  fails: []

- name: refuse/keyword-as-key
  run: [convert, -f, aeon, -t, ndjson]
  input: "m: {true: 1}"
  fails: []

- name: refuse/name-with-dash
  run: [convert, -f, aeon, -t, ndjson]
  input: "max-age: 1"
  fails: []

- name: refuse/name-with-leading-underscore
  run: [convert, -f, aeon, -t, ndjson]
  input: "_a: 1"
  fails: []

- name: refuse/missing-comma
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: [1 2]"
  fails: []

- name: refuse/doubled-comma
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: [1,,2]"
  fails: []

- name: refuse/point-without-digits
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: 5."
  fails: []

- name: refuse/underscore-in-number
  run: [convert, -f, aeon, -t, ndjson]
  input: "a: 1_000"
  fails: []

- name: refuse/json-escape
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "\u0041"'
  fails: []

- name: refuse/surrogate-escape
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "\u{d83d}\u{de00}"'
  fails: []

- name: ruled/refuse/short-escape
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "\u{41}"'
  fails: []

- name: ruled/refuse/hex-escape
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "\x41"'
  fails: []

- name: refuse/open-string
  run: [convert, -f, aeon, -t, ndjson]
  input: 'a: "x'
  fails: []

- name: ruled/refuse/cut-short
  run: [convert, -f, aeon, -t, ndjson]
  input: |
    a: [1,
  fails: []

- name: ruled/round-trip/strings
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '{"s":["","# x","\"\\\/","\b\f\u0000\u001f\u007f","a\r\nb\t","\u00e9\ud83d\ude00","\\u{0041}","nil"]}'
  json: "{\"s\":[\"\",\"# x\",\"\\\"\\\\/\",\"\\b\\f\\u0000\\u001f\x7F\",\"a\\r\\nb\\t\",\"é\U0001F600\",\"\\\\u{0041}\",\"nil\"]}\n"
  losses: []

- name: ruled/round-trip/keys
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '{"m":{"":1,"nil":2,"a-b":3,"_x":4,"9":5,"q\"\\\n":6,"__proto__":7}}'
  json: |
    {"m":{"":1,"nil":2,"a-b":3,"_x":4,"9":5,"q\"\\\n":6,"__proto__":7}}
  losses: []

- name: ruled/round-trip/top-level-key-is-no-name
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '{"$schema":"x","true":1,"ok":{"a":null}}'
  output: |
    {"$schema":"x","true":1,"ok":{"a":null}}
  losses: []

- name: ruled/round-trip/numbers
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '{"n":[2.0,2,1.50,-0,-0.0,9223372036854775807,-9223372036854775808,1e3,2.50e1,1.5E-3,0.5e1]}'
  output: |
    {"n":[2.0,2,1.50,-0,-0.0,9223372036854775807,-9223372036854775808,1000.0,25.0,0.0015,5.0]}
  losses: []

- name: ruled/round-trip/numbers-out-of-range
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '{"n":[9223372036854775808,1e999,1e-999]}'
  output: |
    {"n":["9223372036854775808","1e999","1e-999"]}
  losses: [number-as-string]

- name: ruled/round-trip/records
  pipe:
    - [convert, -f, ndjson, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: |
    {"a":1,"b":2}
    {"a":3,"b":null}
    {"b":4,"a":5}
    {"a":6}
    [7]
  output: |
    {"a":1,"b":2}
    {"a":3,"b":null}
    {"b":4,"a":5}
    {"a":6}
    [7]
  losses: []

- name: ruled/round-trip/scalar
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: '"text"'
  output: |
    "text"
  losses: []

- name: ruled/round-trip/empty-object
  pipe:
    - [convert, -f, json, -t, aeon]
    - [convert, -f, aeon, -t, ndjson]
  input: "{}"
  output: |
    {}
  losses: []

- name: ruled/write/macro-for-a-repeated-shape
  run: [convert, -f, json, -t, aeon]
  input: '{"pumps":[{"name":"in","rate":2.5},{"name":"out","rate":null}],"site":{"id":1}}'
  contains: ["@pumps(name, rate)\n", 'pumps("in", 2.5)', 'pumps("out", nil)', "id: 1"]
  losses: []

- name: ruled/write/macro-named-by-the-tag
  run: [convert, -f, ndjson, -t, aeon]
  input: |
    {"type":"mv","src":"a"}
    {"type":"mv","src":"b"}
  contains:
    [
      "# @fsonl {\"v\":1,\"unwrap\":\"items\",\"shape\":\"list\"}\n",
      "@mv(type, src)\n",
      'mv("mv", "b")',
    ]
  losses: []
