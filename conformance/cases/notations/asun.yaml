- name: read/one-object
  run: [convert, -f, asun, -t, ndjson]
  input: "{host,port,tls}:(mail.example,587,true)"
  output: |
    {"host":"mail.example","port":587,"tls":true}
  losses: []

- name: read/rows
  run: [convert, -f, asun, -t, ndjson]
  input: |
    [{sku,qty,price}]:
      (A-1, 3, 9.5),
      (B-2, 12, 0.25),
  output: |
    {"sku":"A-1","qty":3,"price":9.5}
    {"sku":"B-2","qty":12,"price":0.25}
  losses: []

- name: read/hints
  run: [convert, -f, asun, -t, ndjson]
  input: "{n@int,x@float,s@str,b@bool}:(-4,2.5,plain words,false)"
  json: |
    {"n":-4,"x":2.5,"s":"plain words","b":false}
  losses: []

- name: read/no-rows
  run: [convert, -f, asun, -t, ndjson]
  input: |
    [{a@int,b}]:
  json: ""
  losses: []

- name: read/gaps-and-crlf
  run: [convert, -f, asun, -t, ndjson]
  input: "\r\n[{ a @ int ,\tb }] :\r\n\t( 1 ,  two  words\t) ,\r\n\t(\r\n2,\r\nx\r\n)\r\n"
  json: |
    {"a":1,"b":"two  words"}
    {"a":2,"b":"x"}
  losses: []

- name: read/nested-objects
  run: [convert, -f, asun, -t, ndjson]
  input: "{id,owner@{name,home@{lat,lon}}}:(9,(Ines,(38.7,-9.1)))"
  output: |
    {"id":9,"owner":{"name":"Ines","home":{"lat":38.7,"lon":-9.1}}}
  losses: []

- name: read/arrays-of-objects
  run: [convert, -f, asun, -t, ndjson]
  input: "[{order,lines@[{item,n@int}]}]:(1,[(tea,2),(jam,1)]),(2,[])"
  json: |
    {"order":1,"lines":[{"item":"tea","n":2},{"item":"jam","n":1}]}
    {"order":2,"lines":[]}
  losses: []

- name: read/arrays-of-arrays
  run: [convert, -f, asun, -t, ndjson]
  input: "{grid@[[int]],legs@[[{to}]]}:([[1,2],[],[3]],[[(a),(b)],[(c)]])"
  json: |
    {"grid":[[1,2],[],[3]],"legs":[[{"to":"a"},{"to":"b"}],[{"to":"c"}]]}
  losses: []

- name: read/blanks-are-null
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a@int,b@str,c@{x},d@[int]}]:(,,,),(1, ,(),[])"
  json: |
    {"a":null,"b":null,"c":null,"d":null}
    {"a":1,"b":null,"c":{"x":null},"d":[]}
  losses: []

- name: read/blanks-in-arrays
  run: [convert, -f, asun, -t, ndjson]
  input: "{a@[int],b@[int],c@[int],d@[int]}:([1,],[,],[1,,],[,2,,3])"
  json: |
    {"a":[1],"b":[null],"c":[1,null],"d":[null,2,null,3]}
  losses: []

- name: read/one-field-empty-tuple
  run: [convert, -f, asun, -t, ndjson]
  input: '[{only}]:(),(""),(0)'
  json: |
    {"only":null}
    {"only":""}
    {"only":0}
  losses: []

- name: read/empty-schema
  run: [convert, -f, asun, -t, ndjson]
  input: "[{}]:(),()"
  json: |
    {}
    {}
  losses: []

- name: read/inference
  run: [convert, -f, asun, -t, ndjson]
  input: '{a,b,c,d,e,f,g,h}:(True,+5,- 5,3 kg,1.2.3,2031-10-06,NaN,"12")'
  json: |
    {"a":"True","b":"+5","c":"- 5","d":"3 kg","e":"1.2.3","f":"2031-10-06","g":"NaN","h":"12"}
  losses: []

- name: read/str-takes-the-text
  run: [convert, -f, asun, -t, ndjson]
  input: "{zip@str,ok@str,v@[str]}:(00420,true,[1.10,-0,x])"
  json: |
    {"zip":"00420","ok":"true","v":["1.10","-0","x"]}
  losses: []

- name: read/quoted-strings
  run: [convert, -f, asun, -t, ndjson]
  input: '{a,b,c}:("  kept  ","x, (y) [z] /* w */","q\"b\\n\n\t\r\b\f")'
  json: |
    {"a":"  kept  ","b":"x, (y) [z] /* w */","c":"q\"b\\n\n\t\r\b\f"}
  losses: []

- name: read/escapes-in-bare-text
  run: [convert, -f, asun, -t, ndjson]
  input: '{a@str,b,c}:(f\(x\,y\),one\ntwo,\[1\])'
  json: |
    {"a":"f(x,y)","b":"one\ntwo","c":"[1]"}
  losses: []

- name: read/punctuation-in-bare-text
  run: [convert, -f, asun, -t, ndjson]
  input: "{mail,url,tpl,note}:(kim@example.org,https://example.org/a?b=1#c,x{y}z,it's 12:30)"
  json: |
    {"mail":"kim@example.org","url":"https://example.org/a?b=1#c","tpl":"x{y}z","note":"it's 12:30"}
  losses: []

- name: read/names
  run: [convert, -f, asun, -t, ndjson]
  input: '{"first name",e-mail,größe,7up,true,"","a\"@,"}:(1,2,3,4,5,6,7)'
  json: |
    {"first name":1,"e-mail":2,"größe":3,"7up":4,"true":5,"":6,"a\"@,":7}
  losses: []

- name: ruled/read/proto-is-a-key
  run: [convert, -f, asun, -t, ndjson]
  input: "{__proto__@{x},constructor}:((1),2)"
  output: |
    {"__proto__":{"x":1},"constructor":2}
  losses: []

- name: read/question-marks
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a@int?,b@[str?],c@{x}?}]:(,[p,,q],),(1,[],(2))"
  json: |
    {"a":null,"b":["p",null,"q"],"c":null}
    {"a":1,"b":[],"c":{"x":2}}
  losses: []

- name: read/comments
  run: [convert, -f, asun, -t, ndjson]
  input: |
    /* top
     * of file */ [{a,b}]: /* rows */
    (1,"x"), /* between */ (2,y) /* end */
  json: |
    {"a":1,"b":"x"}
    {"a":2,"b":"y"}
  losses: [comments-dropped]

- name: ruled/read/comments-in-header-and-data
  run: [convert, -f, asun, -t, ndjson]
  input: "{a /* key */, b@[ /* of */ int]}:(/* first */ some text /* more */, [1 /* one */, 2])"
  json: |
    {"a":"some text","b":[1,2]}
  losses: [comments-dropped]

- name: read/unbound-array-and-tuple
  run: [convert, -f, asun, -t, ndjson]
  input: "{a,b}:([1,x,[true]],(Circle,2.5))"
  json: |
    {"a":[1,"x",[true]],"b":["Circle",2.5]}
  losses: []

- name: read/plain-array
  run: [convert, -f, asun, -t, ndjson]
  input: '[1, two, "3", [4.5, [], false], , x y,]'
  json: |
    1
    "two"
    "3"
    [4.5,[],false]
    null
    "x y"
  losses: []

- name: read/scalar
  run: [convert, -f, asun, -t, ndjson]
  input: "  just some words \n"
  json: |
    "just some words"
  losses: []

- name: read/empty-tuple-is-null
  run: [convert, -f, asun, -t, ndjson]
  input: "[(), 1, ()]"
  json: |
    null
    1
    null
  losses: []

- name: read/unicode-escapes
  run: [convert, -f, asun, -t, ndjson]
  input: '["\u00e9\u4E16", caf\u00e9, \u0031]'
  json: |
    "é世"
    "café"
    "1"
  losses: []

- name: ruled/read/surrogate-pair
  run: [convert, -f, asun, -t, ndjson]
  input: '{s}:("\ud83d\ude00 \/")'
  json: "{\"s\":\"\U0001F600 /\"}\n"
  losses: []

- name: ruled/read/digits
  run: [convert, -f, asun, -t, ndjson]
  input: "{a,b,c,d,e@float,f@int}:(1.50,123456789012345678901234567890,-0,2E+3,1.5e-7,9007199254740993)"
  output: |
    {"a":1.50,"b":123456789012345678901234567890,"c":-0,"d":2E+3,"e":1.5e-7,"f":9007199254740993}
  losses: []

- name: ruled/read/hints-shape-numbers
  run: [convert, -f, asun, -t, ndjson]
  input: "{x@float,y@[float],n@int}:(76,[1,-02.50],007)"
  output: |
    {"x":76.0,"y":[1.0,-2.50],"n":7}
  losses: []

- name: ruled/read/untyped-array-is-inferred
  run: [convert, -f, asun, -t, ndjson]
  input: '{v@[]}:([1,true,x,"2"])'
  json: |
    {"v":[1,true,"x","2"]}
  losses: []

- name: ruled/read/final-commas
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a,b,}]:(1,2,),(1,,),(1,)"
  json: |
    {"a":1,"b":2}
    {"a":1,"b":null}
    {"a":1,"b":null}
  losses: []

- name: ruled/read/starts-like-a-boolean
  run: [convert, -f, asun, -t, ndjson]
  input: "{a,b,c,d}:(trueish,false alarm,.5,5.)"
  json: |
    {"a":"trueish","b":"false alarm","c":".5","d":"5."}
  losses: []

- name: ruled/read/editions-differ
  run: [convert, -f, asun, -t, ndjson]
  input: '{a,b@str,c,d}:(_,null,007,"_")'
  json: |
    {"a":null,"b":null,"c":"007","d":"_"}
  losses: [ambiguous-scalar]

- name: ruled/read/editions-agree
  run: [convert, -f, asun, -t, ndjson]
  input: "{a@int,b@{x},c@[bool],d@str}:(_,null,[_,true],007)"
  json: |
    {"a":null,"b":null,"c":[null,true],"d":"007"}
  losses: []

- name: read/edition-1.4
  run: [convert, -f, asun, -t, ndjson, --asun-version, "1.4"]
  input: "{a,b@str,c}:(_,null,007)"
  json: |
    {"a":"_","b":"null","c":7}
  losses: []

- name: ruled/read/edition-1.6
  run: [convert, -f, asun, -t, ndjson, --asun-version, "1.6"]
  input: "{a,b@str,c}:(_,null,007)"
  json: |
    {"a":null,"b":null,"c":"007"}
  losses: []

- name: ruled/read/maps
  run: [convert, -f, asun, -t, ndjson]
  input: '{env@[str:str],at@[:],none@[str:int],by@[str:{n}]}:([HOME:/root, "a:b":1],[open:09:30, n:2],[],[k:(1)])'
  json: |
    {"env":{"HOME":"/root","a:b":"1"},"at":{"open":"09:30","n":2},"none":{},"by":{"k":{"n":1}}}
  losses: []

- name: ruled/read/map-with-int-keys
  run: [convert, -f, asun, -t, ndjson]
  input: "{codes@[int:str]}:([404:gone,200:ok])"
  output: |
    {"codes":{"404":"gone","200":"ok"}}
  losses: [key-as-string]

- name: ruled/read/empty-input
  run: [convert, -f, asun, -t, ndjson]
  input: " \n"
  json: ""
  losses: []

- name: detect/recognised
  run: [convert, -t, ndjson]
  input: |
    /* stock */
    [{
      sku,
      qty@int
    }]:
    (a,1),
    (b,2)
  json: |
    {"sku":"a","qty":1}
    {"sku":"b","qty":2}
  losses: [comments-dropped]

- name: refuse/too-few-slots
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a,b,c}]:(1,2,3),(4,5)"
  fails: []

- name: refuse/too-many-slots
  run: [convert, -f, asun, -t, ndjson]
  input: "{a,b}:(1,2,3)"
  fails: []

- name: refuse/second-tuple
  run: [convert, -f, asun, -t, ndjson]
  input: "{a}:(1),(2)"
  fails: []

- name: refuse/no-colon
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a}] (1)"
  fails: []

- name: refuse/unknown-hint
  run: [convert, -f, asun, -t, ndjson]
  input: "{a@string}:(x)"
  fails: []

- name: refuse/float-under-int
  run: [convert, -f, asun, -t, ndjson]
  input: "{a@int}:(1.5)"
  fails: []

- name: refuse/quoted-under-bool
  run: [convert, -f, asun, -t, ndjson]
  input: '{a@bool}:("true")'
  fails: []

- name: refuse/scalar-under-schema
  run: [convert, -f, asun, -t, ndjson]
  input: "{a@{x}}:(1)"
  fails: []

- name: refuse/cut-short
  run: [convert, -f, asun, -t, ndjson]
  input: "[{a,b@[int]}]:(1,[2]),(3,[4,"
  fails: []

- name: refuse/tuple-alone
  run: [convert, -f, asun, -t, ndjson]
  input: (1,2)
  fails: []

- name: ruled/refuse/unknown-escape
  run: [convert, -f, asun, -t, ndjson]
  input: '{a}:("C:\dir")'
  fails: []

- name: ruled/refuse/rows-without-comma
  run: [convert, -f, asun, -t, ndjson]
  input: |-
    [{a}]:(1)
    (2)
  fails: []

- name: ruled/refuse/repeated-name
  run: [convert, -f, asun, -t, ndjson]
  input: '{a,"a"}:(1,2)'
  fails: []

- name: ruled/refuse/bracket-in-bare-text
  run: [convert, -f, asun, -t, ndjson]
  input: "{a}:(f(x))"
  fails: []

- name: ruled/refuse/open-comment
  run: [convert, -f, asun, -t, ndjson]
  input: "{a}:(1) /* to do"
  fails: []

- name: ruled/round-trip/strings
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: "[{\"s\":\"\"},{\"s\":\" x \"},{\"s\":\"true\"},{\"s\":\"null\"},{\"s\":\"_\"},{\"s\":\"007\"},{\"s\":\"1e5\"},{\"s\":\"a,b)]\"},{\"s\":\"src/*.js\"},{\"s\":\"\\\\n\\\"\\n\\u0000\\u001b\\/\"},{\"s\":\"é\U0001F600\\u00a0\"},{\"s\":null}]"
  json: "{\"s\":\"\"}\n{\"s\":\" x \"}\n{\"s\":\"true\"}\n{\"s\":\"null\"}\n{\"s\":\"_\"}\n{\"s\":\"007\"}\n{\"s\":\"1e5\"}\n{\"s\":\"a,b)]\"}\n{\"s\":\"src/*.js\"}\n{\"s\":\"\\\\n\\\"\\n\\u0000\\u001b/\"}\n{\"s\":\"é\U0001F600 \"}\n{\"s\":null}\n"
  losses: []

- name: ruled/round-trip/keys
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: '{"":1,"a b":2,"x@int":3,"}]:":4,"/*":5,"q\"\\\n":6,"__proto__":{"1":7}}'
  json: |
    {"":1,"a b":2,"x@int":3,"}]:":4,"/*":5,"q\"\\\n":6,"__proto__":{"1":7}}
  losses: []

- name: ruled/round-trip/numbers
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: '[{"n":1,"f":2.0},{"n":1.50,"f":-0.0},{"n":-0,"f":1E+400},{"n":123456789012345678901234567890,"f":1e-7}]'
  output: |
    {"n":1,"f":2.0}
    {"n":1.50,"f":-0.0}
    {"n":-0,"f":1E+400}
    {"n":123456789012345678901234567890,"f":1e-7}
  losses: []

- name: ruled/round-trip/nulls-and-empties
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: '{"a":[null],"b":[1,null],"c":{},"d":{"x":null},"e":[{"x":null},null],"f":[[],[null,null]],"g":[{}],"z":null}'
  output: |
    {"a":[null],"b":[1,null],"c":{},"d":{"x":null},"e":[{"x":null},null],"f":[[],[null,null]],"g":[{}],"z":null}
  losses: []

- name: ruled/round-trip/typed
  pipe:
    - [convert, -f, json, -t, asun, --asun-typed]
    - [convert, -f, asun, -t, ndjson]
  input: '[{"i":1,"m":1,"s":"7","o":null},{"i":2,"m":2.5,"s":"true","o":"x"}]'
  output: |
    {"i":1,"m":1,"s":"7","o":null}
    {"i":2,"m":2.5,"s":"true","o":"x"}
  losses: []

- name: ruled/round-trip/null-alone
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: "null"
  output: |
    null
  losses: []

- name: ruled/round-trip/missing-keys
  pipe:
    - [convert, -f, ndjson, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: |
    {"a":1,"c":3}
    {"a":4,"b":5,"c":6}
  output: |
    {"a":1,"b":null,"c":3}
    {"a":4,"b":5,"c":6}
  losses: [missing-as-null]

- name: ruled/round-trip/mixed-place
  pipe:
    - [convert, -f, json, -t, asun]
    - [convert, -f, asun, -t, ndjson]
  input: '[{"v":{"k":[1]}},{"v":2},{"v":[3,{"k":4}]}]'
  json: |
    {"v":"{\"k\":[1]}"}
    {"v":2}
    {"v":[3,"{\"k\":4}"]}
  losses: [object-as-string]

- name: ruled/write/schema-once
  run: [convert, -f, json, -t, asun]
  input: '[{"id":1,"who":{"name":"Ada L"},"xs":[1,2]},{"id":2,"who":null,"xs":[]}]'
  output: |
    [{id,who@{name},xs@[int]}]:
    (1,(Ada L),[1,2]),
    (2,,[])

- name: ruled/write/typed-header
  run: [convert, -f, json, -t, asun, --asun-typed]
  input: '[{"i":1,"m":1,"s":"a","o":null},{"i":2,"m":2.5,"s":"7","o":true}]'
  output: |
    [{i@int,m,s@str,o}]:
    (1,1,a,),
    (2,2.5,"7",true)

- name: ruled/write/null-in-1.6
  run: [convert, -f, json, -t, asun, --asun-version, "1.6"]
  input: '{"a":null,"b":[1,null],"c":"_"}'
  output: |
    {a,b@[int],c}:
    (_,[1,_],"_")

- name: ruled/write/missing-key-is-a-loss
  run: [convert, -f, json, -t, asun, --strict]
  input: '[{"a":1},{"a":1,"b":2}]'
  fails: [missing-as-null]

- name: ruled/write/order-is-a-loss
  run: [convert, -f, json, -t, asun, --strict]
  input: '[{"a":1,"b":2},{"b":3,"a":4}]'
  fails: [keys-reordered]

- name: ruled/write/mixed-place-is-a-loss
  run: [convert, -f, json, -t, asun, --strict]
  input: '{"v":[1,{"k":2}]}'
  fails: [object-as-string]

- name: ruled/write/mixed-list
  run: [convert, -f, json, -t, asun]
  input: '[{"a":1},[2]]'
  fails: []
