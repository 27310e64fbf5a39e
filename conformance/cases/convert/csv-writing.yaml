- name: write-plain
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"id":9007199254740993,"s":"a,b","q":"say \"x\"","r":2.0,"n":null,"e":""}
  output: |
    id,s,q,r,n,e
    9007199254740993,"a,b","say ""x""",2.0,,""
  losses: []

- name: write-late-key
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"a":1}
    {"a":2,"b":"x"}
  output: |
    a,b
    1,
    2,x
  losses: [missing-as-null]

- name: write-order
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"a":1,"b":2}
    {"b":4,"a":3}
  output: |
    a,b
    1,2
    3,4
  losses: [keys-reordered]

- name: write-nested
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"u":{"id":1,"tags":["x","y"]}}
  output: |
    u.id,u.tags
    1,"[""x"",""y""]"
  losses: [flattened]

- name: write-mixed
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"v":1,"k":"a"}
    {"v":"x","k":"b"}
  output: |
    v,k
    1,a
    x,b
  losses: [type-changed]

- name: write-formula
  run: [convert, -f, ndjson, -t, csv]
  input: |
    {"s":"=1+2","n":-3}
    {"s":"@home","n":4}
  output: |
    s,n
    '=1+2,-3
    '@home,4
  losses: [formula-guarded]

- name: write-unguarded
  run: [convert, -f, ndjson, -t, csv, --no-formula-guard]
  input: |
    {"s":"=1+2","n":1}
  output: |
    s,n
    =1+2,1
  losses: []

- name: write-excel
  run: [convert, -f, ndjson, -t, csv, --excel]
  input: |
    {"a":"é","b":1}
  output: "\ufeffa,b\r\né,1\r\n"
  losses: []

- name: write-other-shapes
  run: [convert, -f, ndjson, -t, csv]
  input: |
    [1,"a"]
    [2,"b"]
  output: |
    1,a
    2,b

- name: back-strings
  pipe:
    - [convert, -f, ndjson, -t, csv]
    - [convert, -f, csv, -t, ndjson]
  input: |
    {"id":"12","ok":"true","e":"","n":null}
    {"id":"13","ok":"false","e":" x ","n":1}
  output: |
    {"id":"12","ok":"true","e":"","n":null}
    {"id":"13","ok":"false","e":" x ","n":1}
  losses: []

- name: back-awkward
  pipe:
    - [convert, -f, ndjson, -t, csv]
    - [convert, -f, csv, -t, ndjson]
  input: |
    {"#a":"x"," b":"y"}
    {"#a":"p"," b":"q"}
  output: |
    {"#a":"x"," b":"y"}
    {"#a":"p"," b":"q"}
  losses: []

- name: back-nulls
  pipe:
    - [convert, -f, ndjson, -t, csv]
    - [convert, -f, csv, -t, ndjson]
  input: |
    {"a":1,"b":2}
    {"a":null,"b":null}
    {"a":3,"b":4}
  output: |
    {"a":1,"b":2}
    {"a":null,"b":null}
    {"a":3,"b":4}
  losses: []

- name: back-nested
  pipe:
    - [convert, -f, ndjson, -t, csv]
    - [convert, -f, csv, -t, ndjson, --unflatten]
  input: |
    {"u":{"id":1,"tags":["x"]},"k":"a"}
    {"u":{"id":2,"tags":[]},"k":"b"}
  output: |
    {"u":{"id":1,"tags":["x"]},"k":"a"}
    {"u":{"id":2,"tags":[]},"k":"b"}
  losses: [flattened]

- name: through-fsonl
  pipe:
    - [convert, -f, csv, -t, fsonl]
    - [convert, -f, fsonl, -t, csv]
  input: |
    type,Unit price,zip
    sale,2.50,02134
    refund,,90210
  output: |
    type,Unit price,zip
    sale,2.50,02134
    refund,,90210
  losses: []
