- name: empty
  run: [convert, -f, noml, -t, ndjson]
  input: ""
  output: |
    {}

- name: scalars
  run: [convert, -f, noml, -t, ndjson]
  input: |
    s = "pump"
    i = -12
    f = 0.25
    t = true
    u = false
    n = null
  json: |
    {"f":0.25,"i":-12,"n":null,"s":"pump","t":true,"u":false}
  losses: []

- name: lines-mean-nothing
  run: [convert, -f, noml, -t, ndjson]
  input: |-
    a = 1 b = "x" c =
      [1,
    2]
    [t] d
    = true
  json: |
    {"a":1,"b":"x","c":[1,2],"t":{"d":true}}

- name: comments
  run: [convert, -f, noml, -t, ndjson]
  input: |
    # top
    a = "#1" # after
    [t] # header
    # inside
    b = 2
  json: |
    {"a":"#1","t":{"b":2}}
  losses: [comments-dropped]

- name: crlf
  run: [convert, -f, noml, -t, ndjson]
  input: "a = 1\r\n[t]\r\nb = \"x\r\ny\"\r\n"
  json: |
    {"a":1,"t":{"b":"x\r\ny"}}

- name: escapes
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "\n\t\r\0\\\"\'"
    b = "\u{e9}\u{1F980}\u{41}"
  json: "{\"a\":\"\\n\\t\\r\\u0000\\\\\\\"'\",\"b\":\"é\U0001F980A\"}\n"

- name: single-quotes-have-escapes
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 'x\ty \'q\' "z"'
  json: |
    {"a":"x\ty 'q' \"z\""}

- name: string-over-lines
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "one
      two"
  json: |
    {"a":"one\n  two"}

- name: raw-strings
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = r"C:\new\dir"
    b = r#"say "hi" now"#
    c = r##"x"#y"##
    r = r""
  json: |
    {"a":"C:\\new\\dir","b":"say \"hi\" now","c":"x\"#y","r":""}

- name: lone-dollar
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "$5, $name, {x} and $ {y}"
  json: |
    {"a":"$5, $name, {x} and $ {y}"}

- name: integers
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 0xFF
    b = -0x10
    c = 0o17
    d = 0B101
    e = 1_000__0
    f = 010
    g = 9223372036854775807
    h = -9223372036854775808
  output: |
    {"a":255,"b":-16,"c":15,"d":5,"e":10000,"f":10,"g":9223372036854775807,"h":-9223372036854775808}

- name: floats-stay-floats
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 2.0
    b = 5.
    c = -1_0.2_5
    d = 007.5
  output: |
    {"a":2.0,"b":5.0,"c":-10.25,"d":7.5}

- name: arrays
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = []
    b = [1, "x", null, [true, [2.5]], { k = 1 },]
  json: |
    {"a":[],"b":[1,"x",null,[true,[2.5]],{"k":1}]}

- name: inline-tables
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = {}
    b = {
      x.y = 1,
      x.z = { w = [] },
    }
  json: |
    {"a":{},"b":{"x":{"y":1,"z":{"w":[]}}}}

- name: dotted-keys
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a.b.c = 1
    a . b . d = 2
    café_1 = 3
    [t]
    x.y = 4
  json: |
    {"a":{"b":{"c":1,"d":2}},"café_1":3,"t":{"x":{"y":4}}}

- name: headers
  run: [convert, -f, noml, -t, ndjson]
  input: |
    [a]
    x = 1
    [a.b]
    y = 2
    [c.d.e]
    [a.f]
    z = 3
  json: |
    {"a":{"b":{"y":2},"f":{"z":3},"x":1},"c":{"d":{"e":{}}}}

- name: array-of-tables
  run: [convert, -f, noml, -t, ndjson]
  input: |
    [[job]]
    id = 1
    [other]
    k = 0
    [[job]]
    [[job]]
    id = 3
    [[other.list]]
    v = 1
  json: |
    {"job":[{"id":1},{},{"id":3}],"other":{"k":0,"list":[{"v":1}]}}

- name: header-adds-below-inline-table
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = { x = 1 }
    [a.b]
    y = 2
  json: |
    {"a":{"b":{"y":2},"x":1}}
  losses: []

- name: repeated-key
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 1
    b = 2
    a = "last"
  json: |
    {"a":"last","b":2}
  losses: [duplicate-key]

- name: header-replaces-scalar
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 1
    [a]
    b = 2
  json: |
    {"a":{"b":2}}
  losses: [duplicate-key]

- name: sizes
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @size("10MB")
    b = @size("1.5kb")
    c = @size(" 3 GB ")
    d = @size("77")
    e = @size("0.3KB")
    f = @size("2PB",)
  output: |
    {"a":10485760,"b":1536,"c":3221225472,"d":77,"e":307,"f":2251799813685248}
  losses: []

- name: durations
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @duration("30s")
    b = @duration("250ms")
    c = @duration("1.5H")
    d = @duration("2week")
    e = @duration("45")
    f = @duration("-5min")
    g = @duration("9ms")
  output: |
    {"a":30.0,"b":0.25,"c":5400.0,"d":1209600.0,"e":45.0,"f":-300.0,"g":0.009000000000000001}

- name: checked-strings
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @url("https://shop.example/v2")
    b = @ip("10.1.2.3")
    c = @ip("fe80::1")
    d = @semver("4.10")
    e = @uuid("123E4567-e89b-12d3-a456-426614174000")
    f = @base64("cHVtcA==")
    g = @regex(r"^(\d+")
  json: |
    {"a":"https://shop.example/v2","b":"10.1.2.3","c":"fe80::1","d":"4.10","e":"123E4567-e89b-12d3-a456-426614174000","f":"cHVtcA==","g":"^(\\d+"}
  losses: []

- name: env-default-without-flag
  run: [convert, -f, noml, -t, ndjson]
  env:
    CASE_A: secret
  input: |
    a = env("CASE_A", "x")
    b = env("CASE_B", 80)
    c = env("CASE_C", @size("1KB"))
    d = env("CASE_D", [null])
  json: |
    {"a":"x","b":80,"c":1024,"d":[null]}
  losses: [env-default]

- name: env-allowed
  run: [convert, -f, noml, -t, ndjson, --allow-env]
  env:
    CASE_A: ${b}
    CASE_B: "8080"
    CASE_C: ""
  input: |
    a = env("CASE_A")
    b = env("CASE_B", 80)
    c = env("CASE_C", "x")
    d = env("CASE_UNSET", false)
  json: |
    {"a":"${b}","b":"8080","c":"","d":false}
  losses: []

- name: include-value
  run: [convert, main.noml, -f, noml, -t, ndjson]
  files:
    main.noml: |
      db = include "conf/db.noml"
      again = [include "conf/pool.noml"]
    conf/db.noml: |
      host = "h"
      pool = include "pool.noml"
    conf/pool.noml: |
      max = 4
  input: ""
  json: |
    {"again":[{"max":4}],"db":{"host":"h","pool":{"max":4}}}
  losses: []

- name: include-then-dotted-key
  run: [convert, main.noml, -f, noml, -t, ndjson]
  files:
    main.noml: |
      db = include "db.noml"
      db.port = 2
    db.noml: |
      host = "h"
      port = 1
  input: ""
  json: |
    {"db":{"host":"h","port":2}}
  losses: []

- name: refused/bare-word
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = hello
  fails: []

- name: refused/no-value
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a =
  fails: []

- name: refused/open-array
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = [ # nothing more
  fails: []

- name: refused/array-without-commas
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = [1 2]
  fails: []

- name: refused/inline-table-without-commas
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = { x = 1
     y = 2 }
  fails: []

- name: refused/open-string
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "x
  fails: []

- name: refused/unknown-escape
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 'C:\dir'
  fails: []

- name: refused/surrogate
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "\u{D800}"
  fails: []

- name: refused/date
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 2031-10-06
  fails: []

- name: refused/two-points
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 1.2.3
  fails: []

- name: refused/key-through-scalar
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = 1
    a.b = 2
  fails: []

- name: refused/unknown-type
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @color("red")
  fails: []

- name: refused/size-unit
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @size("1KiB")
  fails: []

- name: refused/size-of-number
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @size(10)
  fails: []

- name: refused/duration-with-space
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @duration("30 s")
  fails: []

- name: refused/bad-ip
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @ip("10.0.0.256")
  fails: []

- name: refused/semver-suffix
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @semver("1.2.3-rc1")
  fails: []

- name: refused/env-unset
  run: [convert, -f, noml, -t, ndjson, --allow-env]
  input: |
    a = env("CASE_UNSET")
  fails: [CASE_UNSET]

- name: refused/include-cycle
  run: [convert, a.noml, -f, noml, -t, ndjson]
  files:
    a.noml: |
      x = include "b.noml"
    b.noml: |
      y = include "a.noml"
  input: ""
  fails: []

- name: refused/include-missing
  run: [convert, a.noml, -f, noml, -t, ndjson]
  files:
    a.noml: |
      x = include "gone.noml"
  input: ""
  fails: []

- name: ruled/order-and-digits
  run: [convert, -f, noml, -t, ndjson]
  input: |
    z = 1.50
    a = 1E+03
    m = +123456789012345678901234567890
    [y]
    b = 1
    a = 2
  output: |
    {"z":1.50,"a":1E+03,"m":123456789012345678901234567890,"y":{"b":1,"a":2}}

- name: ruled/keys
  run: [convert, -f, noml, -t, ndjson]
  input: |
    max-age = 1
    404 = 2
    env = 3
    include = 4
    "a.b" = 5
    '' = 6
    "${x}" = 7
    [null."x y"]
    true = 8
  json: |
    {"max-age":1,"404":2,"env":3,"include":4,"a.b":5,"":6,"${x}":7,"null":{"x y":{"true":8}}}

- name: ruled/toml-strings
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = """
    one \
       two "q""""
    b = '''
    C:\dir ${x}'''
    c = "\u00e9\U0001F980\b\f"
  json: "{\"a\":\"one two \\\"q\\\"\",\"b\":\"C:\\\\dir ${x}\",\"c\":\"é\U0001F980\\b\\f\"}\n"

- name: ruled/comments-in-array
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = [ # first
      1, # one
      2 # two
    ]
  json: |
    {"a":[1,2]}
  losses: [comments-dropped]

- name: ruled/non-finite
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = [inf, -inf, nan]
  json: |
    {"a":["Infinity","-Infinity","NaN"]}
  losses: [non-finite]

- name: ruled/header-reopens
  run: [convert, -f, noml, -t, ndjson]
  input: |
    [a.b]
    x = 1
    [a]
    y = 2
    [a]
    z = 3
  json: |
    {"a":{"b":{"x":1},"y":2,"z":3}}
  losses: []

- name: ruled/header-below-array-item
  run: [convert, -f, noml, -t, ndjson]
  input: |
    [[a]]
    x = 1
    [a.b]
    y = 2
    [[a]]
    [[a.c]]
    z = 3
  json: |
    {"a":[{"x":1,"b":{"y":2}},{"c":[{"z":3}]}]}

- name: ruled/references
  run: [convert, -f, noml, -t, ndjson]
  input: |
    greeting = "Hi ${user.name}, ${ ports.1 } $${n}"
    n = 0x10
    first = "Ada"
    ok = true
    none = null
    ports = [1, 2.50]
    [user]
    name = '${first} ${ok} ${none}'
    n = "${n}"
  json: |
    {"greeting":"Hi Ada true null, 2.50 $16","n":16,"first":"Ada","ok":true,"none":null,"ports":[1,2.5],"user":{"name":"Ada true null","n":"16"}}
  losses: []

- name: ruled/bare-reference-keeps-type
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = ${t.wait}
    b = "${t.wait}"
    [t]
    wait = @duration("1m")
  output: |
    {"a":60.0,"b":"60.0","t":{"wait":60.0}}

- name: ruled/text-that-is-no-reference
  run: [convert, -f, noml, -t, ndjson]
  input: |
    x = 1
    a = r"${x}"
    b = "\u{24}{x}"
    c = "<${a}>"
  json: |
    {"x":1,"a":"${x}","b":"${x}","c":"<${x}>"}

- name: ruled/compound-duration-and-prefix
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = @duration("1h30m")
    b = @ip("10.0.0.0/8")
  output: |
    {"a":5400.0,"b":"10.0.0.0/8"}

- name: ruled/env-nested
  run: [convert, -f, noml, -t, ndjson, --allow-env]
  env:
    CASE_A: "2KB"
  input: |
    a = @size(env("CASE_A", "1KB"))
    b = env("CASE_UNSET", env("CASE_A"))
    c = env("CASE_A", env("CASE_UNSET"))
  json: |
    {"a":2048,"b":"2KB","c":"2KB"}
  losses: []

- name: ruled/include-statement
  run: [convert, main.noml, -f, noml, -t, ndjson]
  files:
    main.noml: |
      name = "mine"
      include "base.noml"
      url = "${db.host}:${db.port}"
      [db]
      port = 2
      [more]
      include("base.noml")
    base.noml: |
      name = "base"
      [db]
      host = "h"
      port = 1
  input: ""
  json: |
    {"name":"base","db":{"host":"h","port":2},"url":"h:2","more":{"name":"base","db":{"host":"h","port":1}}}
  losses: []

- name: include-root
  run: [convert, app/main.noml, -f, noml, -t, ndjson, --include-root, .]
  files:
    app/main.noml: |
      s = include "../shared.noml"
    shared.noml: |
      k = 1
  input: ""
  json: |
    {"s":{"k":1}}

- name: include-from-stdin-with-root
  run: [convert, -f, noml, -t, ndjson, --include-root, .]
  files:
    s.noml: |
      k = 1
  input: |
    s = include "s.noml"
  json: |
    {"s":{"k":1}}

- name: ruled/refused/include-outside-folder
  run: [convert, app/main.noml, -f, noml, -t, ndjson]
  files:
    app/main.noml: |
      s = include "../shared.noml"
    shared.noml: |
      k = 1
  input: ""
  fails: [--include-root]

- name: ruled/refused/include-from-stdin
  run: [convert, -f, noml, -t, ndjson]
  files:
    s.noml: |
      k = 1
  input: |
    s = include "s.noml"
  fails: [--include-root]

- name: ruled/refused/include-url
  run: [convert, main.noml, -f, noml, -t, ndjson]
  files:
    main.noml: |
      a = 1
      include "https://config.invalid/common.noml"
  input: ""
  fails: [download]

- name: ruled/refused/env-without-flag
  run: [convert, -f, noml, -t, ndjson]
  env:
    CASE_A: x
  input: |
    a = env("CASE_A")
  fails: [CASE_A, --allow-env]

- name: ruled/refused/env-default-under-strict
  run: [convert, -f, noml, -t, ndjson, --strict]
  input: |
    a = env("CASE_A", 1)
  fails: [env-default]

- name: ruled/refused/reference-to-nothing
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "${HOME}"
  fails: []

- name: ruled/refused/reference-to-table
  run: [convert, -f, noml, -t, ndjson]
  input: |
    t = {}
    a = "${t}"
  fails: []

- name: ruled/refused/reference-cycle
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a = "${b}"
    b = "${a}"
  fails: []

- name: ruled/refused/condition
  run: [convert, -f, noml, -t, ndjson]
  input: |
    d = true
    a = "${d ? 'x' : 'y'}"
  fails: []

- name: ruled/refused/reference-budget
  run: [convert, -f, noml, -t, ndjson]
  input: |
    a0 = "0123456789"
    a1 = "${a0}${a0}${a0}${a0}${a0}${a0}${a0}${a0}${a0}${a0}"
    a2 = "${a1}${a1}${a1}${a1}${a1}${a1}${a1}${a1}${a1}${a1}"
    a3 = "${a2}${a2}${a2}${a2}${a2}${a2}${a2}${a2}${a2}${a2}"
    a4 = "${a3}${a3}${a3}${a3}${a3}${a3}${a3}${a3}${a3}${a3}"
    a5 = "${a4}${a4}${a4}${a4}${a4}${a4}${a4}${a4}${a4}${a4}"
    a6 = "${a5}${a5}${a5}${a5}${a5}${a5}${a5}${a5}${a5}${a5}"
    a7 = "${a6}${a6}${a6}${a6}${a6}${a6}${a6}${a6}${a6}${a6}"
    a8 = "${a7}${a7}${a7}${a7}${a7}${a7}${a7}${a7}${a7}${a7}"
    a9 = "${a8}${a8}${a8}${a8}${a8}${a8}${a8}${a8}${a8}${a8}"
    a10 = "${a9}${a9}${a9}${a9}${a9}${a9}${a9}${a9}${a9}${a9}"
    a11 = "${a10}${a10}${a10}${a10}${a10}${a10}${a10}${a10}${a10}${a10}"
    a12 = "${a11}${a11}${a11}${a11}${a11}${a11}${a11}${a11}${a11}${a11}"
  fails: []

- name: ruled/refused/array-header-over-table
  run: [convert, -f, noml, -t, ndjson]
  input: |
    [a]
    [[a]]
  fails: []

- name: ruled/known-by-content
  run: [convert, -t, ndjson]
  input: |
    name = "x"
    limit = @size("1KB")
  json: |
    {"name":"x","limit":1024}

- name: ruled/known-by-extension
  run: [convert, a.nom, -t, ndjson]
  files:
    a.nom: |
      a = "x"
      b = "${a}"
  input: ""
  json: |
    {"a":"x","b":"x"}

- name: ruled/round-trip/strings
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: "{\"a\":\"q\\\"\\\\ \\n\\t\\r\\u0000\\u001b\\u007f é\U0001F980\",\"b\":\"\",\"c\":\"env(\\\"HOME\\\") # @size(\\\"1\\\")\",\"d\":\"\\\\u{41} \\\"\\\"\\\" $\"}\n"
  json: "{\"a\":\"q\\\"\\\\ \\n\\t\\r\\u0000\\u001b\\u007f é\U0001F980\",\"b\":\"\",\"c\":\"env(\\\"HOME\\\") # @size(\\\"1\\\")\",\"d\":\"\\\\u{41} \\\"\\\"\\\" $\"}\n"
  losses: []

- name: ruled/round-trip/text-stays-text
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    {"x":1,"a":"${x}","b":"$${x} ${","c":["\\${x}"],"${x}":2}
  json: |
    {"x":1,"a":"${x}","b":"$${x} ${","c":["\\${x}"],"${x}":2}
  losses: []

- name: ruled/round-trip/keys
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    {"":1,"a.b":2,"max-age":3,"env":4,"include":"x","1":5,"é":6,"__proto__":{"null":null}}
  json: |
    {"":1,"a.b":2,"max-age":3,"env":4,"include":"x","1":5,"é":6,"__proto__":{"null":null}}
  losses: []

- name: ruled/round-trip/numbers-and-order
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    {"z":2.0,"t":{"b":1.50,"a":[1e3,-0.0]},"m":-9223372036854775808,"l":[{"k":null,"t":{"u":{}}},{}],"e":[]}
  output: |
    {"z":2.0,"t":{"b":1.50,"a":[1e3,-0.0]},"m":-9223372036854775808,"l":[{"k":null,"t":{"u":{}}},{}],"e":[]}
  losses: []

- name: ruled/round-trip/list
  pipe:
    - [convert, -f, ndjson, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    {"id":1,"tags":[null,"a"]}
    {"id":2,"u":{"n":null}}
    3
  output: |
    {"id":1,"tags":[null,"a"]}
    {"id":2,"u":{"n":null}}
    3
  losses: []

- name: ruled/round-trip/scalar
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    null
  output: |
    null
  losses: []

- name: ruled/round-trip/beyond-range
  pipe:
    - [convert, -f, json, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    {"a":9223372036854775808,"b":1e999,"c":NaN}
  json: |
    {"a":"9223372036854775808","b":"1e999","c":"NaN"}
  losses: [number-as-string, non-finite]

- name: ruled/round-trip/datetime
  pipe:
    - [convert, -f, toml, -t, noml]
    - [convert, -f, noml, -t, ndjson]
  input: |
    at = 2031-10-06T08:00:00.120+02:00
  json: |
    {"at":"2031-10-06T08:00:00.120+02:00"}
  losses: [datetime-as-string]

- name: ruled/write/spelling
  run: [convert, -f, json, -t, noml]
  input: |
    {"a":null,"b":"${x}\u0001","env":1,"t":{"k":2.0}}
  contains: ["a = null\n", 'b = "\u{24}{x}\u{1}"', "\"env\" = 1\n", "[t]\nk = 2.0\n"]
  losses: []

- name: ruled/write/lone-surrogate
  run: [convert, -f, json, -t, noml]
  input: |
    {"a":"\ud800"}
  fails: []

- name: ruled/error-in-a-replaced-value
  run: [convert, -f, noml, -t, json]
  input: 'a = @size("bad") a = 1'
  fails: ["@size"]
