- name: digits
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "id,rate\n9007199254740993,2.50\n7,1.0e-5\n"
  output: "{\"id\":9007199254740993,\"rate\":2.50}\n{\"id\":7,\"rate\":1.0e-5}\n"
  losses: []

- name: leading-point
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\n.097,-.5\n1,2\n"
  output: "{\"a\":0.097,\"b\":-0.5}\n{\"a\":1,\"b\":2}\n"
  losses: []

- name: missing-word
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "n,k\n1.5,a\nNA,b\n2,c\n"
  output: "{\"n\":\"1.5\",\"k\":\"a\"}\n{\"n\":\"NA\",\"k\":\"b\"}\n{\"n\":\"2\",\"k\":\"c\"}\n"
  losses: []

- name: leading-zero
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "zip,n\n90210,1\n02134,2\n"
  output: "{\"zip\":\"90210\",\"n\":1}\n{\"zip\":\"02134\",\"n\":2}\n"
  losses: []

- name: id-like-exponent
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "lot,n\n12E34,1\n500,2\n"
  output: "{\"lot\":\"12E34\",\"n\":1}\n{\"lot\":\"500\",\"n\":2}\n"
  losses: []

- name: late-text
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input:
    [
      { "text": "a,b\n", "times": 1 },
      { "text": "1,2\n", "times": 1200 },
      { "text": "1b,2\n", "times": 1 },
    ]
  losses: []

- name: quoted-number
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "id,n\n\"12\",3\n\"13\",4\n"
  output: "{\"id\":\"12\",\"n\":3}\n{\"id\":\"13\",\"n\":4}\n"
  losses: []

- name: all-quoted
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "\"id\",\"name\",\"n\"\n\"1\",\"pump\",\"\"\n\"2\",\"valve\",\"4.5\"\n"
  output: "{\"id\":1,\"name\":\"pump\",\"n\":null}\n{\"id\":2,\"name\":\"valve\",\"n\":4.5}\n"
  losses: []

- name: null-and-empty
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b,c\n,\"\",x\n"
  output: "{\"a\":null,\"b\":\"\",\"c\":\"x\"}\n"
  losses: []

- name: booleans
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b,c\nTRUE,yes,T\nfalse,no,F\n"
  output: "{\"a\":true,\"b\":\"yes\",\"c\":\"T\"}\n{\"a\":false,\"b\":\"no\",\"c\":\"F\"}\n"
  losses: []

- name: words-stay
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "country,day,note\nNA,03/04/2031,null\nNO,1-2,[1]\n"
  output: "{\"country\":\"NA\",\"day\":\"03/04/2031\",\"note\":\"null\"}\n{\"country\":\"NO\",\"day\":\"1-2\",\"note\":\"[1]\"}\n"
  losses: []

- name: null-as
  run: ["convert", "-f", "csv", "-t", "ndjson", "--null-as", "NA"]
  input: "n,s\n1.5,\"NA\"\nNA,x\n"
  output: "{\"n\":1.5,\"s\":\"NA\"}\n{\"n\":null,\"s\":\"x\"}\n"
  losses: []

- name: types-string
  run: ["convert", "-f", "csv", "-t", "ndjson", "--types", "string"]
  input: "a,b\n1,\n"
  output: "{\"a\":\"1\",\"b\":\"\"}\n"
  losses: []

- name: types-by-column
  run: ["convert", "-f", "csv", "-t", "ndjson", "--types", "zip=string,n=number"]
  input: "zip,n\n90210,007\n"
  output: "{\"zip\":\"90210\",\"n\":7}\n"
  losses: []

- name: types-misfit
  run: ["convert", "-f", "csv", "-t", "ndjson", "--types", "b=number"]
  input: "a,b\n1,2\n3,many\n"
  fails: [":3:", "many"]

- name: semicolon
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "ort;wert\nBern;3,5\nChur;12\n"
  output: "{\"ort\":\"Bern\",\"wert\":3.5}\n{\"ort\":\"Chur\",\"wert\":12}\n"
  losses: []

- name: thousands-or-decimals
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a;b\nx;1,200\ny;15,000\n"
  output: "{\"a\":\"x\",\"b\":\"1,200\"}\n{\"a\":\"y\",\"b\":\"15,000\"}\n"
  losses: []

- name: decimal-comma-flag
  run: ["convert", "-f", "csv", "-t", "ndjson", "--decimal-comma"]
  input: "a;b\nx;1,200\n"
  output: "{\"a\":\"x\",\"b\":1.200}\n"
  losses: []

- name: sep-line
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "sep=;\na;b,c\n1;x\n"
  output: "{\"a\":1,\"b,c\":\"x\"}\n"
  losses: []

- name: other-delimiter
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a|b\n1|x, y\n2|z\n"
  output: "{\"a\":1,\"b\":\"x, y\"}\n{\"a\":2,\"b\":\"z\"}\n"
  losses: []

- name: delimiter-flag
  run: ["convert", "-f", "csv", "-t", "ndjson", "--delimiter", ":"]
  input: "a:b\n1:x\n"
  output: "{\"a\":1,\"b\":\"x\"}\n"
  losses: []

- name: saved-by-a-spreadsheet
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "\uFEFF\"id\",name\r\n1,Zoë\r\n\r\n,\r\n,\r\n"
  output: "{\"id\":1,\"name\":\"Zoë\"}\n"
  losses: []

- name: bare-cr
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\r1,2\r3,4"
  output: "{\"a\":1,\"b\":2}\n{\"a\":3,\"b\":4}\n"
  losses: []

- name: breaks-in-quotes
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\r\n\"x\r\n\r\n\"\"y\"\"\",1\r\n"
  output: "{\"a\":\"x\\r\\n\\r\\n\\\"y\\\"\",\"b\":1}\n"
  losses: []

- name: trailing-delimiter
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b,\n1,2,\n"
  output: "{\"a\":1,\"b\":2}\n"
  losses: []

- name: padding
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a, b, c\n1, 2, \"x, y\"\n"
  output: "{\"a\":1,\"b\":2,\"c\":\"x, y\"}\n"
  losses: []

- name: one-column
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "n\n1\n\n3\n"
  output: "{\"n\":1}\n{\"n\":null}\n{\"n\":3}\n"
  losses: []

- name: header-only
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\n"
  output: ""
  losses: []

- name: head-comments
  run: ["convert", "-f", "csv", "-t", "yaml"]
  input: "# Gauge 4\n# metres, daily\nday,level\n1,2.5\n"
  contains: ["# Gauge 4\n# metres, daily\n"]
  yaml: '[{"day":1,"level":2.5}]'
  losses: []

- name: title-rows
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "Sales by region\n\nregion,q1,q2\nnorth,1,2\nsouth,3,4\n"
  fails: ["--header-line 3"]

- name: header-line
  run: ["convert", "-f", "csv", "-t", "ndjson", "--header-line", "3", "--no-comments"]
  input: "Sales by region\n\nregion,q1\nnorth,1\n"
  output: "{\"region\":\"north\",\"q1\":1}\n"
  losses: []

- name: no-header
  run: ["convert", "-f", "csv", "-t", "ndjson", "--no-header"]
  input: "1,a\n2,b\n"
  output: "[1,\"a\"]\n[2,\"b\"]\n"
  losses: []

- name: names
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,a,,b\n1,2,3,4\n"
  output: "{\"a\":1,\"a_2\":2,\"column_3\":3,\"b\":4}\n"
  losses: ["column-renamed"]

- name: odd-names
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "__proto__,2,1\na,b,c\n"
  output: "{\"__proto__\":\"a\",\"2\":\"b\",\"1\":\"c\"}\n"
  losses: []

- name: short-row
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b,c\n1,2,3\n4,5\n6,7,8\n"
  output: "{\"a\":1,\"b\":2,\"c\":3}\n{\"a\":4,\"b\":5}\n{\"a\":6,\"b\":7,\"c\":8}\n"
  losses: ["short-row"]

- name: long-row
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\n1,2\n3,4,5\n6,7\n"
  fails: [":3:"]

- name: long-row-skipped
  run: ["convert", "-f", "csv", "-t", "ndjson", "--skip-invalid"]
  input: "a,b\n1,2\nx,y,z\n6,7\n"
  output: "{\"a\":1,\"b\":2}\n{\"a\":6,\"b\":7}\n"
  losses: ["line-skipped"]

- name: stray-quote
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\n5\" pipe,2\n"
  output: "{\"a\":\"5\\\" pipe\",\"b\":2}\n"
  losses: []

- name: unclosed-quote
  run: ["convert", "-f", "csv", "-t", "ndjson"]
  input: "a,b\n1,\"open\n2,x\n3,y\n"
  fails: [":2:"]

- name: tsv-bare-quotes
  run: ["convert", "-f", "tsv", "-t", "ndjson"]
  input: "title\tn\n\"Alpha\" again\t1\n\"Beta\"\t2\n"
  output: "{\"title\":\"\\\"Alpha\\\" again\",\"n\":1}\n{\"title\":\"\\\"Beta\\\"\",\"n\":2}\n"
  losses: []

- name: recognised
  run: ["convert", "-t", "ndjson"]
  input: "a,b\n1,x\n2,y\n"
  output: "{\"a\":1,\"b\":\"x\"}\n{\"a\":2,\"b\":\"y\"}\n"
