- name: empty
  run: [convert, -f, jsson, -t, ndjson]
  input: ""
  output: |
    {}

- name: scalars
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    city = Zürich
    s = "two words"
    i = -12
    f = 0.25
    t = true
    u = false
    e = ""
  json: |
    {"city":"Zürich","e":"","f":0.25,"i":-12,"s":"two words","t":true,"u":false}
  losses: []

- name: boolean-words
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [yes, no, on, off, Yes]
  json: |
    {"a":[true,false,true,false,"Yes"]}
  losses: []

- name: comments
  run: [convert, -f, jsson, -t, ndjson]
  input: "// top\r\na = \"x//y\" // after\r\nb = 6 / 2\r\n"
  json: |
    {"a":"x//y","b":3}
  losses: [comments-dropped]

- name: objects
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a { b { c { d = deep }}}
    e = { x: 1, y = 2 z {} }
  json: |
    {"a":{"b":{"c":{"d":"deep"}}},"e":{"x":1,"y":2,"z":{}}}

- name: arrays
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = []
    b = [1 x, "y" [true, []], { k = 1 },]
  json: |
    {"a":[],"b":[1,"x","y",[true,[]],{"k":1}]}

- name: escapes
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = "\n\t\"\\ \r \u00e9 \q"
    b = "one
     two"
  json: |
    {"a":"\n\t\"\\ \\r \\u00e9 \\q","b":"one\n two"}

- name: quotes-never-interpolate
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [1] map (x) = "${x} {x}"
  json: |
    {"a":["${x} {x}"]}

- name: backticks
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..2 map (x) = `n\n${x}: ${x * 10} {x} ${nobody}`
  json: |
    {"a":["n\\n1: 10 {x} ${nobody}","n\\n2: 20 {x} ${nobody}"]}

- name: triple-quotes
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [7] map (x) = """
     "{x}" \n {x + 1} {nobody}"""
    b = ```a`b``c```
  json: |
    {"a":["\n \"7\" \\n 8 {nobody}"],"b":"a`b``c"}

- name: variables
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    host := "h"
    port = 80
    srv { at = host + ":" + port }
    host := other
    last = host
  json: |
    {"last":"other","port":80,"srv":{"at":"h:80"}}
  losses: []

- name: bound-only-afterwards
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = b
    b = 1
    c = b
    d = d
  json: |
    {"a":"b","b":1,"c":1,"d":"d"}

- name: local-variables
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    x := 1
    o { a = x
     x := 2
     y := x + 1
     i { b = y } }
    c = x
    d = y
  json: |
    {"c":1,"d":"y","o":{"a":2,"i":{"b":3}}}

- name: keys-bind-nothing-in-braces
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    o { a = 1, b = a }
  json: |
    {"o":{"a":1,"b":"a"}}

- name: members
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    o { p { q = 5 } }
    v = o.p.q + { k = 1 }.k
  json: |
    {"o":{"p":{"q":5}},"v":6}

- name: integer-arithmetic
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 2 + 3 * 4
    b = (2 + 3) * 4
    c = 7 / 2
    d = -7 / 2
    e = -7 % 3
    f = 10 - 2 - 3
    g = -(a)
    h = 9007199254740992 + 1
  output: |
    {"a":14,"b":20,"c":3,"d":-3,"e":-1,"f":5,"g":-14,"h":9007199254740993}

- name: float-arithmetic
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 7 / 2.0
    b = 0.1 + 0.2
    c = 1.5 * 3 - 1
  output: |
    {"a":3.5,"b":0.30000000000000004,"c":3.5}

- name: joining
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = "v" + 1 + 2
    b = 1 + 2 + "v"
    c = "" + 2.50 + "/" + 2.0 + "/" + true
    d = "" + 1500000.0 + "/" + 0.00001 + "/" + 100000.0
  json: |
    {"a":"v12","b":"3v","c":"2.5/2/true","d":"1.5e+06/1e-05/100000"}

- name: comparing
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [1 < 2, 2 <= 1, "a" < "b", 1 == "1", x != y, [1] == [1], 1 + 1 == 2]
  json: |
    {"a":[true,false,true,false,true,false,true]}

- name: logic-is-one-level
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = true || false && false
    b = 1 && "x"
    c = 0 || ""
  json: |
    {"a":false,"b":true,"c":false}

- name: conditions
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    n := 5
    a = n > 9 ? big : n > 3 ? mid : small
    b = "" ? 1 / 0 : [] ? kept : lost
  json: |
    {"a":"mid","b":"kept"}

- name: ranges
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..4
    b = 3..-1
    c = 0..10 step 4
    d = 9..1 step -3
    e = 1..5 step -1
    n := 2
    f = n..(n + 1)
  json: |
    {"a":[1,2,3,4],"b":[3,2,1,0,-1],"c":[0,4,8],"d":[9,6,3],"e":[],"f":[2,3]}

- name: ranges-splice
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    r := 7..8
    a = [1..3, r, [4..5]]
    b = [1..2 map (x) = x]
  json: |
    {"a":[1,2,3,7,8,[4,5]],"b":[[1,2]]}

- name: string-ranges
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = "n08".."n10"
    b = "10.0.0.9".."10.0.0.5" step -2
    c = "8".."10"
  json: |
    {"a":["n08","n09","n10"],"b":["10.0.0.9","10.0.0.7","10.0.0.5"],"c":["8","9","10"]}

- name: maps
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..3 map (x) = x * x + 1
    b = ([s, m] map (z) = (1..2 map (n) = { z = z, id = z + n }))
  json: |
    {"a":[2,5,10],"b":[[{"id":"s1","z":"s"},{"id":"s2","z":"s"}],[{"id":"m1","z":"m"},{"id":"m2","z":"m"}]]}

- name: template
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    pets [
      template { name, age }
      Rex, 3
      "Mr Paws", 1 + 1
    ]
    o { none [ template { a } ] }
  json: |
    {"o":{"none":[]},"pets":[{"age":3,"name":"Rex"},{"age":2,"name":"Mr Paws"}]}

- name: template-rows-on-one-line
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [ template { x y } 1, 2, 3, 4, 5 ]
  json: |
    {"a":[{"x":1,"y":2},{"x":3,"y":4},{"x":5}]}

- name: template-map
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { id, team }
      map (r) = { login = r.team + r.id
     meta { on_call = r.id == 2 } }
      1..2, ops
      9, dev
    ]
  json: |
    {"a":[{"login":"ops1","meta":{"on_call":false}},{"login":"ops2","meta":{"on_call":true}},{"login":"dev9","meta":{"on_call":false}}]}

- name: template-map-alone
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      map (n) = { twice = n * 2 }
      1..2, 5
    ]
    b [ template { n } map (n) = { v = n } 7 ]
  json: |
    {"a":[{"twice":2},{"twice":4},{"twice":10}],"b":[{"v":7}]}

- name: template-spreads-to-shortest
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { x, y, z }
      1..9, [p, q], same
      "h1".."h2", [[1], [2]], [{ k = 1 }, { k = 2 }]
    ]
  json: |
    {"a":[{"x":1,"y":"p","z":"same"},{"x":2,"y":"q","z":"same"},{"x":"h1","y":[1],"z":{"k":1}},{"x":"h2","y":[2],"z":{"k":2}}]}

- name: template-keeps-some-arrays
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { x, y }
      1, [{ k = 1 }, { k = 2 }]
      1..2, []
    ]
  json: |
    {"a":[{"x":1,"y":[{"k":1},{"k":2}]},{"x":[1,2],"y":[]}]}

- name: presets
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    @preset "base" { wait = 30, tls { on = true }, who = name }
    name := late
    a = @use "base"
    b = @use "base" { tls { v = 3 }, more = 1 }
    c = @"base" { name := inner }
  json: |
    {"a":{"tls":{"on":true},"wait":30,"who":"late"},"b":{"more":1,"tls":{"v":3},"wait":30,"who":"late"},"c":{"tls":{"on":true},"wait":30,"who":"late"}}
  losses: []

- name: constant-generators
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [@url, @filepath, @ipv6, @regex("x+")]
  json: |
    {"a":["https://example.com","/path/to/file.txt","2001:0db8:85a3:0000:0000:8a2e:0370:7334","matched-value"]}
  losses: []

- name: generator-without-choice
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = @int(5, 5)
  json: |
    {"a":5}
  losses: [value-generated]

- name: octal
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    mode = 0644
  json: |
    {"mode":420}
  losses: [ambiguous-scalar]

- name: null-is-a-word
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = null
  json: |
    {"a":"null"}
  losses: [ambiguous-scalar]

- name: repeated-key
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a { x = 1 }
    a { y = 2, y = 3 }
  json: |
    {"a":{"y":3}}
  losses: [duplicate-key]

- name: generator-names-are-words
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    url := "u"
    o { email = url, date = 1 }
    v = o.email
  json: |
    {"o":{"date":1,"email":"u"},"v":"u"}

- name: include
  run: [convert, main.jsson, -f, jsson, -t, ndjson]
  files:
    main.jsson: |
      app = mine
      include "conf/db.jsson"
      include "conf/log.jsson"
    conf/db.jsson: |
      app = theirs
      secret := 1
      db { port = 5432 }
      include "log.jsson"
    conf/log.jsson: |
      log = [1..2]
  input: ""
  json: |
    {"app":"mine","db":{"port":5432},"log":[1,2]}
  losses: []

- name: include-root
  run: [convert, app/main.jsson, -f, jsson, -t, ndjson, --include-root, .]
  files:
    app/main.jsson: |
      include "../shared.jsson"
    shared.jsson: |
      k = 1
  input: ""
  json: |
    {"k":1}

- name: refused/open-object
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a { b = 1
  fails: []

- name: refused/open-string
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = "x
  fails: []

- name: refused/no-value
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a =
  fails: []

- name: refused/array-without-equals
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [1, 2]
  fails: []

- name: refused/hyphen-in-word
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    lang = pt-BR
  fails: []

- name: refused/division-by-zero
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1.5 / 0
  fails: []

- name: refused/float-remainder
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 5.5 % 2
  fails: []

- name: refused/operator-on-range
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..3 + 1
  fails: []

- name: refused/float-range
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1.5..3
  fails: []

- name: refused/step-zero
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..3 step 0
  fails: []

- name: refused/string-range-prefixes
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = "a1".."b3"
  fails: []

- name: refused/map-of-scalar
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 5 map (x) = x
  fails: []

- name: refused/no-such-column
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [ template { x, y } map (r) = { v = r.z } 1, 2 ]
  fails: []

- name: refused/preset-not-yet-defined
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = @use "p"
    @preset "p" { k = 1 }
  fails: []

- name: refused/include-cycle
  run: [convert, a.jsson, -f, jsson, -t, ndjson]
  files:
    a.jsson: |
      include "b.jsson"
    b.jsson: |
      include "a.jsson"
  input: ""
  fails: []

- name: ruled/order-and-digits
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    z = 2.50
    y = 1.5 * 2
    big = -123456789012345678901234567890
    a { k = z, b = 2.0 }
  output: |
    {"z":2.50,"y":3.0,"big":-123456789012345678901234567890,"a":{"k":2.50,"b":2.0}}

- name: ruled/word-ends-the-file
  run: [convert, -f, jsson, -t, ndjson]
  input: name = João
  json: |
    {"name":"João"}

- name: ruled/keys
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    "a-b" = 1
    on { "x y": 2, map = 3, r = 1..2
     step = 4, int = 5 }
    include = 6
  json: |
    {"a-b":1,"on":{"x y":2,"map":3,"r":[1,2],"step":4,"int":5},"include":6}

- name: ruled/interpolation-sees-all-bindings
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    who := Ada
    a = `Hi ${who}`
    b = """{who} {"a": 1} {} {"""
  json: |
    {"a":"Hi Ada","b":"Ada {\"a\": 1} {} {"}

- name: ruled/mixed-comparison
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [1 == 1.0, 1 < 1.5]
  json: |
    {"a":[true,true]}

- name: ruled/empty-map-and-string-splice
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [] map (x) = x
    b = ["s1".."s2", z]
  json: |
    {"a":[],"b":["s1","s2","z"]}

- name: ruled/row-starts-negative
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { x, y }
      1, 2
      -3, 4
    ]
  json: |
    {"a":[{"x":1,"y":2},{"x":-3,"y":4}]}

- name: ruled/lone-cell-has-any-name
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { date, event }
      map (row) = { date = "d-" + row.day }
      1..2
    ]
  json: |
    {"a":[{"date":"d-1"},{"date":"d-2"}]}

- name: ruled/preset-as-map-body
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    @preset "p" { k = 1 }
    @preset "q" { k = 2 }
    a [
      template { kind, n }
      map (r) = @use (r.kind) { n = r.n }
      p, 1
      q, 2
    ]
  json: |
    {"a":[{"k":1,"n":1},{"k":2,"n":2}]}

- name: ruled/overlay
  run: [convert, prod.jsson, -f, jsson, -t, ndjson]
  files:
    prod.jsson: |
      stage := prod
      include "base.jsson"
      db { pool { max = limit * 10 }
       host = "p" }
    base.jsson: |
      limit := 5
      db { name = "app_" + stage
       pool { min = 1, max = limit } }
  input: ""
  output: |
    {"db":{"name":"app_prod","pool":{"min":1,"max":50},"host":"p"}}
  losses: []

- name: ruled/generators
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    id = @uuid
    n = @int(-3, -1)
    day = @date
    mail = @email
  matches:
    [
      '^\{"id":"[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}","n":-[123],"day":"2000-01-01","mail":"user\d{1,4}@example\.com"\}$',
    ]
  losses: [value-generated]

- name: ruled/two-million
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..2000000
  contains: ['{"a":[1,2,3,', ",1999999,2000000]}"]

- name: ruled/refused/range-beyond-budget
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1..1000000000000
  fails: [--max-size]

- name: ruled/refused/nested-maps-beyond-budget
  run: [convert, -f, jsson, -t, ndjson, --max-size, "1MiB"]
  input: |
    a = 1..5000 map (x) = (1..5000 map (y) = y)
  fails: [--max-size]

- name: ruled/refused/stray-word
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    title = two words
  fails: []

- name: ruled/refused/exponent
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 1e3
  fails: []

- name: ruled/refused/hyphen-in-key
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    o { max-age = 1 }
  fails: []

- name: ruled/refused/open-array
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = [1, 2
  fails: []

- name: ruled/refused/short-row
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [
      template { x, y }
      1
      2, 3
    ]
  fails: []

- name: ruled/refused/no-columns
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a [ template {} 1, 2 ]
  fails: []

- name: ruled/refused/overflow
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    a = 9223372036854775807 + 1
  fails: []

- name: ruled/refused/preset-uses-itself
  run: [convert, -f, jsson, -t, ndjson]
  input: |
    @preset "p" { k = @use "p" }
    a = @use "p"
  fails: []

- name: ruled/refused/include-outside-folder
  run: [convert, app/main.jsson, -f, jsson, -t, ndjson]
  files:
    app/main.jsson: |
      include "../shared.jsson"
    shared.jsson: |
      k = 1
  input: ""
  fails: [--include-root]

- name: ruled/refused/include-from-stdin
  run: [convert, -f, jsson, -t, ndjson]
  files:
    s.jsson: |
      k = 1
  input: |
    include "s.jsson"
  fails: [--include-root]

- name: ruled/refused/include-url
  run: [convert, main.jsson, -f, jsson, -t, ndjson]
  files:
    main.jsson: |
      include "https://config.invalid/base.jsson"
  input: ""
  fails: [download]

- name: ruled/known-by-content
  run: [convert, -t, ndjson]
  input: |
    // ports
    app {
      ports = 80..81
    }
  json: |
    {"app":{"ports":[80,81]}}

- name: ruled/round-trip/strings
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: "{\"a\":\"q\\\"\\\\ \\n\\t\\r\\u001b é\U0001F980\",\"b\":\"\",\"c\":\"\\\\u00e9 \\\\r // \\\"\\\"\\\" `\",\"d\":\"\\\\\"}\n"
  json: "{\"a\":\"q\\\"\\\\ \\n\\t\\r\\u001b é\U0001F980\",\"b\":\"\",\"c\":\"\\\\u00e9 \\\\r // \\\"\\\"\\\" `\",\"d\":\"\\\\\"}\n"
  losses: []

- name: ruled/round-trip/text-stays-text
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"x":1,"a":"x","b":"${x} {x}","c":["yes","null","1..3","@uuid","map"]}
  json: |
    {"x":1,"a":"x","b":"${x} {x}","c":["yes","null","1..3","@uuid","map"]}
  losses: []

- name: ruled/round-trip/keys
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"":1,"a.b":{"max-age":2,"map":3,"1":4,"é":5},"include":"x","__proto__":{}}
  json: |
    {"":1,"a.b":{"max-age":2,"map":3,"1":4,"é":5},"include":"x","__proto__":{}}
  losses: []

- name: ruled/round-trip/numbers-and-order
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"z":2.0,"t":{"b":1.50,"a":[1,-2,-0.5]},"m":9223372036854775807,"e":[],"x":[1.5e3,1e-3]}
  output: |
    {"z":2.0,"t":{"b":1.50,"a":[1,-2,-0.5]},"m":9223372036854775807,"e":[],"x":[1500.0,0.001]}
  losses: []

- name: ruled/round-trip/rows
  pipe:
    - [convert, -f, ndjson, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"n":1,"o":{"l":[1,2]}}
    {"n":-2,"o":"n"}
  output: |
    {"n":1,"o":{"l":[1,2]}}
    {"n":-2,"o":"n"}
  losses: []

- name: ruled/round-trip/arrays-in-rows-do-not-spread
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"a":[{"id":1,"tags":["x","y"]},{"id":2,"tags":[]}]}
  output: |
    {"a":[{"id":1,"tags":["x","y"]},{"id":2,"tags":[]}]}
  losses: []

- name: ruled/round-trip/losses
  pipe:
    - [convert, -f, json, -t, jsson]
    - [convert, -f, jsson, -t, ndjson]
  input: |
    {"a":null,"b":9223372036854775808,"c":NaN}
  json: |
    {"b":"9223372036854775808","c":"NaN"}
  losses: [null-omitted, number-as-string, non-finite]

- name: ruled/write/template
  run: [convert, -f, json, -t, jsson]
  input: |
    {"users":[{"id":1,"name":"Ada"},{"id":-2,"name":"Bo"}]}
  matches: ['^users \[$', '^ *template \{ id, name \}$', '^ *1, "Ada"$', '^ *\(-2\), "Bo"$']
  losses: []

- name: ruled/write/null-in-array
  run: [convert, -f, json, -t, jsson]
  input: |
    {"a":[1,null]}
  fails: [--null-as]

- name: ruled/write/nul-character
  run: [convert, -f, json, -t, jsson]
  input: |
    {"a":"x\u0000"}
  fails: []

- name: ruled/comment-above-a-variable-stays-first
  run: [convert, -f, jsson, -t, yaml]
  input: "// top\nv := { a = 1 }\nname = \"x\"\nu = v\n"
  output: "# top\nname: x\nu:\n  a: 1\n"

- name: ruled/error-in-a-replaced-map
  run: [convert, -f, jsson, -t, json]
  input: "a = 1..2 map (i) = i / 0\na = 1"
  fails: ["divides by zero"]

- name: ruled/error-in-a-replaced-member
  run: [convert, -f, jsson, -t, json]
  input: "o { a = 1..2 map (i) = i / 0, a = 1 }"
  fails: ["divides by zero"]

- name: ruled/slashes-in-an-interpolation-stay
  run: [convert, -f, jsson, -t, ndjson]
  input: 'a = """{1 // note} {"x//y"}"""'
  output: "{\"a\":\"{1 // note} x//y\"}\n"

- name: ruled/comment-of-another-format
  run: [convert, -f, jsson, -t, json]
  input: "a = 1 # c"
  fails: ["a comment starts with `//`"]
