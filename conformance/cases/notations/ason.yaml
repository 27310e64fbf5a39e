- name: object-in-order
  run: [convert, -f, ason, -t, ndjson]
  input: |
    {
        zone: "north"
        depth: 4
        open: true
        lid: false
    }
  output: |
    {"zone":"north","depth":4,"open":true,"lid":false}
  losses: []

- name: commas-are-filler
  run: [convert, -f, ason, -t, ndjson]
  input: ',{,a,:,[1,,2 3,],,b:("x""y"),},'
  json: |
    {"a":[1,2,3],"b":["x","y"]}

- name: root-scalar
  run: [convert, -f, ason, -t, ndjson]
  input: '  "just text"  '
  json: |
    "just text"

- name: root-list-is-a-list
  run: [convert, -f, ason, -t, ndjson]
  input: "[{n: 1} {n: 2}\r\n{n: 3}]"
  output: |
    {"n":1}
    {"n":2}
    {"n":3}

- name: root-tuple-is-a-list
  run: [convert, -f, ason, -t, ndjson]
  input: (7, "seven", [7])
  json: |
    7
    "seven"
    [7]
  losses: []

- name: empty-containers
  run: [convert, -f, ason, -t, ndjson]
  input: '{list: [] table: {} text: "" bytes: h""}'
  output: |
    {"list":[],"table":{},"text":"","bytes":[]}

- name: comments
  run: [convert, -f, ason, -t, ndjson]
  input: |-
    // head /* not a block
    {a: 1/* x /* nested // still */ y */b: 2// tail
    c: "// kept"} // no newline
  json: |
    {"a":1,"b":2,"c":"// kept"}
  losses: [comments-dropped]

- name: identifiers
  run: [convert, -f, ason, -t, ndjson]
  input: "{_x: 1 größe: 2 水位: 3 \U0001F331: 4 r: 5 d: 6 h: 7 null: 8 Inf_i32: 9 __proto__: 10}"
  output: "{\"_x\":1,\"größe\":2,\"水位\":3,\"\U0001F331\":4,\"r\":5,\"d\":6,\"h\":7,\"null\":8,\"Inf_i32\":9,\"__proto__\":10}\n"

- name: repeated-keys-are-kept
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: 1 b: 2 a: 3}"
  output: |
    {"a":1,"b":2,"a":3}
  losses: []

- name: bases
  run: [convert, -f, ason, -t, ndjson]
  input: "[0x1F 0XfF 0o17 0O7 0b101 0B0 -0x10 +0o10 0x00_0a 0x1_f32]"
  output: |
    31
    255
    15
    7
    5
    0
    -16
    8
    10
    7986
  losses: []

- name: underscores-and-signs
  run: [convert, -f, ason, -t, ndjson]
  input: "[1_000 1__0_ +5 - 6 -/* c */7 +5_u8 0_]"
  output: |
    1000
    10
    5
    -6
    -7
    5
    0

- name: integer-limits
  run: [convert, -f, ason, -t, ndjson]
  input: "[-128_i8 255u8 -32768_i16 65535_u16 -2147483648 4294967295_u32 -9223372036854775808_i64 18446744073709551615_u64]"
  output: |
    -128
    255
    -32768
    65535
    -2147483648
    4294967295
    -9223372036854775808
    18446744073709551615
  losses: [tag-dropped]

- name: needed-suffixes-are-no-loss
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: 5000000000_i64 b: 9223372036854775808_u64 c: 1_i32 d: 2.5_f64}"
  output: |
    {"a":5000000000,"b":9223372036854775808,"c":1,"d":2.5}
  losses: []

- name: floats-stay-floats
  run: [convert, -f, ason, -t, ndjson]
  input: "[2.0 -0.0 5f64 1_0.2_5 +0.5 007.5]"
  output: |
    2.0
    -0.0
    5.0
    10.25
    0.5
    7.5
  losses: []

- name: ruled/float-digits-are-kept
  run: [convert, -f, ason, -t, ndjson]
  input: "[1.50 6.02_e+23 1E5 1.e3 0.12345678901234567890123 0.1_f32 1e-999]"
  output: |
    1.50
    6.02e+23
    1E5
    1.0e3
    0.12345678901234567890123
    0.1
    1e-999

- name: hex-floats
  run: [convert, -f, ason, -t, ndjson]
  input: "[0x1.8p3 -0x1p-2 0xA.8P+1 0x.8p1 0x1.4p1_f32 0x1.999999999999ap-4]"
  output: |
    12.0
    -0.25
    21.0
    1.0
    2.5
    0.1

- name: non-finite
  run: [convert, -f, ason, -t, ndjson]
  input: "[NaN Inf +Inf -Inf NaN_f64 -Inf_f64]"
  json: |
    "NaN"
    "Infinity"
    "Infinity"
    "-Infinity"
    "NaN"
    "-Infinity"
  losses: [non-finite]

- name: chars
  run: [convert, -f, ason, -t, ndjson]
  input: "['a' '水' '\U0001F331' '\\'' '\"' '\\n' '\\0' '\\u{1F331}' ' ']"
  json: "\"a\"\n\"水\"\n\"\U0001F331\"\n\"'\"\n\"\\\"\"\n\"\\n\"\n\"\\u0000\"\n\"\U0001F331\"\n\" \"\n"
  losses: [tag-dropped]

- name: escapes
  run: [convert, -f, ason, -t, ndjson]
  input: '"q\" a\'' b\\ t\t n\n r\r z\0 u\u{e9}\u{00004A}\u{10FFFF}"'
  json: "\"q\\\" a' b\\\\ t\\t n\\n r\\r z\\u0000 uéJ\U0010FFFF\"\n"

- name: raw-line-breaks
  run: [convert, -f, ason, -t, ndjson]
  input: "\"one\n  two\r\n\tthree\""
  json: |
    "one\n  two\r\n\tthree"

- name: line-continuation
  run: [convert, -f, ason, -t, ndjson]
  input: "\"pump \\\n     house \\\r\n\t door\\\n\n end\""
  json: |
    "pump house door\n end"

- name: raw-strings
  run: [convert, -f, ason, -t, ndjson]
  input: '[r"C:\new\" r#"say "hi" \n"# r"" r#"""#]'
  json: |
    "C:\\new\\"
    "say \"hi\" \\n"
    ""
    "\""

- name: trimmed-string
  run: [convert, -f, ason, -t, ndjson]
  input: |-
    {text: """
          deep \n
        base """ inside

         one
      """ next: 1}
  json: |
    {"text":"  deep \\n\nbase \"\"\" inside\n\n one","next":1}

- name: trimmed-string-edges
  run: [convert, -f, ason, -t, ndjson]
  input: "[\"\"\"\n\"\"\" \"\"\"\r\n\ta\r\n\t\tb\r\n\"\"\" \"\"\"\n  x\n\n\"\"\"]"
  json: |
    ""
    "a\r\n\tb"
    "x\n"

- name: ruled/trimmed-string-blank-line
  run: [convert, -f, ason, -t, ndjson]
  input: "\"\"\"\n    a\n  \n      \n    b\n\"\"\""
  json: |
    "a\n\n  \nb"

- name: bytes
  run: [convert, -f, ason, -t, ndjson]
  input: "{key: h\" 00 7f\n FF\t0a \"}"
  json: |
    {"key":[0,127,255,10]}
  losses: [tag-dropped]

- name: datetimes
  run: [convert, -f, ason, -t, ndjson]
  input: '[d"2031-10-06T08:00:00Z" d"2031-10-06t08:00:00z" d"2031-10-06 08:00:00" d"2032-02-29 23:59:59-03:30"]'
  json: |
    "2031-10-06T08:00:00Z"
    "2031-10-06T08:00:00Z"
    "2031-10-06T08:00:00Z"
    "2032-02-29T23:59:59-03:30"
  losses: [datetime-as-string]

- name: ruled/date-alone
  run: [convert, -f, ason, -t, ndjson]
  input: '{day: d"2031-10-06"}'
  json: |
    {"day":"2031-10-06"}
  losses: [datetime-as-string]

- name: named-list
  run: [convert, -f, ason, -t, ndjson]
  input: '{env: ["PATH": "/bin", "a b": "c" r"x\y" : ""]}'
  output: |
    {"env":{"PATH":"/bin","a b":"c","x\\y":""}}
  losses: []

- name: named-list-other-names
  run: [convert, -f, ason, -t, ndjson]
  input: '{n: [0x10: "a" -2: "b"] f: [1.5: 1] b: [true: 1] e: [Side::Left: 1] c: [''x'': 1]}'
  json: |
    {"n":{"16":"a","-2":"b"},"f":{"1.5":1},"b":{"true":1},"e":{"Left":1},"c":{"x":1}}
  losses: [key-as-string, tag-dropped]

- name: option
  run: [convert, -f, ason, -t, ndjson]
  input: '{a: Option::None b: Option::Some(3) c: Option::Some([Option::None]) d: Option::Some((1, "x"))}'
  json: |
    {"a":null,"b":3,"c":[null],"d":[1,"x"]}
  losses: []

- name: option-of-none
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: Option::Some(Option::None)}"
  json: |
    {"a":null}
  losses: [tag-dropped]

- name: variants
  run: [convert, -f, ason, -t, ndjson]
  input: "[Mode::Idle Mode::Level(3) Mode::Span(1, 2) Mode::Pair((1, 2)) Mode::Pulse{every: 30} Mode::Off{} Maybe::None]"
  json: |
    "Idle"
    {"Level":3}
    {"Span":[1,2]}
    {"Pair":[1,2]}
    {"Pulse":{"every":30}}
    {"Off":{}}
    "None"
  losses: [tag-dropped]

- name: variant-takes-the-next-bracket
  run: [convert, -f, ason, -t, ndjson]
  input: |-
    [A::B, (1, 2), Option::None,
    {a: 1}, A::C [3]]
  json: |
    {"B":[1,2]}
    {"None":{"a":1}}
    "C"
    [3]

- name: mixed-list
  run: [convert, -f, ason, -t, ndjson]
  input: '{a: [1 "two" [3]] b: ["k": 1 "l": "m"]}'
  json: |
    {"a":[1,"two",[3]],"b":{"k":1,"l":"m"}}

- name: ruled/lone-cr-is-filler
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: 1\rb: 2}"
  json: |
    {"a":1,"b":2}

- name: by-extension
  run: [convert, pump.ASON, -t, ndjson]
  files:
    pump.ASON: "{rate: 2}"
  input: ""
  json: |
    {"rate":2}

- name: by-content
  run: [convert, -t, ndjson]
  input: |
    // pump
    {
      rate: 2_u8
      alarm: Option::None
    }
  json: |
    {"rate":2,"alarm":null}

- name: refuse/empty
  run: [convert, -f, ason, -t, ndjson]
  input: |
    // nothing
  fails: []

- name: refuse/two-roots
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: 1} {a: 2}"
  fails: []

- name: refuse/quoted-key
  run: [convert, -f, ason, -t, ndjson]
  input: '{"a": 1}'
  fails: []

- name: refuse/value-word-as-key
  run: [convert, -f, ason, -t, ndjson]
  input: "{true: 1}"
  fails: []

- name: refuse/null
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: null}"
  fails: []

- name: refuse/empty-tuple
  run: [convert, -f, ason, -t, ndjson]
  input: "{a: ()}"
  fails: []

- name: refuse/empty-variant-body
  run: [convert, -f, ason, -t, ndjson]
  input: Option::Some()
  fails: []

- name: refuse/half-named-list
  run: [convert, -f, ason, -t, ndjson]
  input: '["a": 1 "b"]'
  fails: []

- name: refuse/beyond-i32
  run: [convert, -f, ason, -t, ndjson]
  input: "2147483648"
  fails: []

- name: refuse/hex-beyond-i8
  run: [convert, -f, ason, -t, ndjson]
  input: "0xff_i8"
  fails: []

- name: refuse/negative-unsigned
  run: [convert, -f, ason, -t, ndjson]
  input: "-0_u8"
  fails: []

- name: refuse/leading-zero
  run: [convert, -f, ason, -t, ndjson]
  input: "012"
  fails: []

- name: refuse/trailing-point
  run: [convert, -f, ason, -t, ndjson]
  input: "[5.]"
  fails: []

- name: refuse/float-with-whole-suffix
  run: [convert, -f, ason, -t, ndjson]
  input: "1.5_i32"
  fails: []

- name: refuse/beyond-f32
  run: [convert, -f, ason, -t, ndjson]
  input: "1e39_f32"
  fails: []

- name: refuse/hex-float-without-p
  run: [convert, -f, ason, -t, ndjson]
  input: "0x1.8"
  fails: []

- name: refuse/signed-nan
  run: [convert, -f, ason, -t, ndjson]
  input: -NaN
  fails: []

- name: refuse/glued-numbers
  run: [convert, -f, ason, -t, ndjson]
  input: "[1-2]"
  fails: []

- name: refuse/json-escape
  run: [convert, -f, ason, -t, ndjson]
  input: '"\u0041"'
  fails: []

- name: refuse/surrogate-escape
  run: [convert, -f, ason, -t, ndjson]
  input: '"\u{d800}"'
  fails: []

- name: refuse/two-chars
  run: [convert, -f, ason, -t, ndjson]
  input: "'ab'"
  fails: []

- name: refuse/trimmed-on-one-line
  run: [convert, -f, ason, -t, ndjson]
  input: '"""a"""'
  fails: []

- name: refuse/unspaced-bytes
  run: [convert, -f, ason, -t, ndjson]
  input: h"0aff"
  fails: []

- name: refuse/fraction-of-a-second
  run: [convert, -f, ason, -t, ndjson]
  input: d"2031-10-06T08:00:00.5Z"
  fails: []

- name: refuse/no-such-day
  run: [convert, -f, ason, -t, ndjson]
  input: d"2031-02-29"
  fails: []

- name: refuse/open-nested-comment
  run: [convert, -f, ason, -t, ndjson]
  input: 1 /* a /* b */
  fails: []

- name: ruled/refuse/variant-with-three-parts
  run: [convert, -f, ason, -t, ndjson]
  input: A::B::C
  fails: []

- name: ruled/refuse/tuple-as-name
  run: [convert, -f, ason, -t, ndjson]
  input: '[(1, 2): "a"]'
  fails: []

- name: ruled/refuse/too-deep
  run: [convert, -f, ason, -t, ndjson]
  input: "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]"
  fails: []

- name: round-trip/strings
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: "{\"s\":[\"\",\"\\\"\\\"\\\"\",\"a\\\\b\\\\\",\"\\b\\f\\u0000\\u001f\\u007f\",\"l1\\nl2\\r\\n\\t\",\"// /* r#\\\"\",\"é\U0001F331\\u2028\",\"\\\\u{41}\",\"2031-10-06\"]}"
  json: "{\"s\":[\"\",\"\\\"\\\"\\\"\",\"a\\\\b\\\\\",\"\\b\\f\\u0000\\u001f\x7F\",\"l1\\nl2\\r\\n\\t\",\"// /* r#\\\"\",\"é\U0001F331\L\",\"\\\\u{41}\",\"2031-10-06\"]}\n"
  losses: []

- name: round-trip/keys
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: '{"a-b":1,"":2,"2x":3,"true":4,"NaN":5,"a::b":6,"ok":{"Inf_f32":1},"in":{"r":"x","d":"y","größe":[],"null":{}}}'
  output: |
    {"a-b":1,"":2,"2x":3,"true":4,"NaN":5,"a::b":6,"ok":{"Inf_f32":1},"in":{"r":"x","d":"y","größe":[],"null":{}}}
  losses: []

- name: round-trip/numbers
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: '{"n":[0,2147483647,2147483648,-2147483649,9223372036854775807,9223372036854775808,18446744073709551615],"f":[2.0,-0.0,1.50,1e3,1E-7,2.5e+10]}'
  output: |
    {"n":[0,2147483647,2147483648,-2147483649,9223372036854775807,9223372036854775808,18446744073709551615],"f":[2.0,-0.0,1.50,1e3,1E-7,2.5e+10]}
  losses: []

- name: round-trip/null-before-brackets
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: '{"a":[null,{"x":1},null,[1,"y"],null,[2],null,{"a-b":null},null]}'
  output: |
    {"a":[null,{"x":1},null,[1,"y"],null,[2],null,{"a-b":null},null]}
  losses: []

- name: round-trip/records
  pipe:
    - [convert, -f, ndjson, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: |
    {"id":1,"v":null}
    null
    {"id":2}
    "text"
    [1,true]
  output: |
    {"id":1,"v":null}
    null
    {"id":2}
    "text"
    [1,true]
  losses: []

- name: round-trip/one-item-and-empty
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: '{"a":[[]],"b":[{}],"c":[null],"d":[[1,"x"]],"a":0}'
  output: |
    {"a":[[]],"b":[{}],"c":[null],"d":[[1,"x"]],"a":0}
  losses: []

- name: ruled/round-trip/huge-numbers
  pipe:
    - [convert, -f, json, -t, ason]
    - [convert, -f, ason, -t, ndjson]
  input: '{"big":18446744073709551616,"low":-9223372036854775809,"far":1e999}'
  output: |
    {"big":"18446744073709551616","low":"-9223372036854775809","far":"1e999"}
  losses: [number-as-string]

- name: ruled/round-trip/datetimes
  pipe:
    - [convert, -f, toml, -t, ason]
    - [convert, -f, ason, -t, toml]
  input: |
    a = 2031-10-06
    b = 2031-10-06T08:00:00+02:00
    c = 2031-10-06T08:00:00.25Z
    d = 2031-10-06T08:00:00
    e = 08:00:00
  output: |
    a = 2031-10-06
    b = 2031-10-06T08:00:00+02:00
    c = "2031-10-06T08:00:00.25Z"
    d = "2031-10-06T08:00:00"
    e = "08:00:00"
  losses: [datetime-as-string]

- name: ruled/write/spellings
  run: [convert, -f, json, -t, ason]
  input: '{"none":null,"wide":5000000000,"top":18446744073709551615,"low":-Infinity,"ctl":"\b"}'
  contains:
    [
      "none: Option::None",
      "wide: 5000000000_i64",
      "top: 18446744073709551615_u64",
      "low: -Inf",
      'ctl: "\u{8}"',
    ]
  losses: []

- name: ruled/write/brackets
  run: [convert, -f, json, -t, ason]
  input: '{"same":[1,2],"mixed":[1,"a"],"map":{"a-b":1},"after":[null,{"x":1}]}'
  contains: ["same: [", "mixed: (", "map: [", '"a-b": 1', "Option::Some("]
  losses: []

- name: ruled/write/lone-surrogate
  run: [convert, -f, json, -t, ason]
  input: '{"note":"\ud800"}'
  fails: [.note]
