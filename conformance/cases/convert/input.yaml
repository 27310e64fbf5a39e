- name: bom-crlf-blank
  run: [convert, -f, ndjson, -t, ndjson]
  input: "\ufeff{\"dish\":\"crêpe\"}\r\n\r\n \t\r\n{\"dish\":\"soup\"}"
  output: |
    {"dish":"crêpe"}
    {"dish":"soup"}

- name: utf-16
  run: [convert, -f, ndjson, -t, ndjson]
  input: "\ufeff{\"dish\":\"crêpe\"}\n{\"dish\":\"soup\"}\n"
  encoding: utf-16le
  output: |
    {"dish":"crêpe"}
    {"dish":"soup"}

- name: code-page
  run: [convert, -f, ndjson, -t, ndjson]
  input: |
    {"dish":"crêpe"}
    {"dish":"soup"}
  encoding: windows-1252
  fails: [":1", "--encoding"]

- name: code-page-named
  run: [convert, -f, ndjson, -t, ndjson, --encoding, windows-1252]
  input: |
    {"p":"5 € crêpe"}
  encoding: windows-1252
  unchanged: true

- name: pretty-printed
  run: [convert, -f, ndjson, -t, ndjson]
  input: |
    {
      "box": 1
    }
    {"box":2}{"box":"}{"}
  output: |
    {"box":1}
    {"box":2}
    {"box":"}{"}

- name: lines-in-a-json-file
  run: [convert, -f, json, -t, ndjson]
  input: |
    {"dish":"crêpe"}
    {"dish":"soup"}
  unchanged: true

- name: json-with-comments
  run: [convert, -f, json, -t, ndjson]
  input: |-
    {
     // c
     "a": [1,], /* d */ "u": "//x",
    }
  output: |
    {"a":[1],"u":"//x"}
  losses: [comments-dropped]

- name: torn-line
  run: [convert, -f, ndjson, -t, fsonl]
  input: |
    {"tick":1}
    {"tick":
    {"tick":3}
  fails: [":2", "--skip-invalid"]

- name: torn-line-skipped
  run: [convert, -f, ndjson, -t, ndjson, --skip-invalid]
  input: |
    {"tick":1}
    {"tick":
    {"tick":3}
  output: |
    {"tick":1}
    {"tick":3}
  losses: [line-skipped]

- name: empty
  run: [convert, -f, ndjson, -t, json]
  input: ""
  json: |
    []

- name: format-from-content
  run: [convert, -t, ndjson]
  input: |
    [server]
    port = 80
  output: |
    {"server":{"port":80}}

- name: nesting
  run: [convert, -f, ndjson, -t, fsonl]
  input:
    - { text: '{"a":', times: 1 }
    - { text: "[", times: 300 }
    - { text: "]", times: 300 }
    - { text: "}\n", times: 1 }
  fails: ["256"]
