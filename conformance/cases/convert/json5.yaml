- name: values
  run: [convert, -f, json5, -t, ndjson, --no-comments]
  input: "{a:0xFFFFFFFFFFFFFFFF,'b':.5,c:+1,d:'x\\\ny',}"
  output: |
    {"a":18446744073709551615,"b":0.5,"c":1,"d":"xy"}
  losses: []

- name: comments
  run: [convert, -f, json5, -t, yaml]
  input: |
    {
      // litres
      rate: 2.0, // measured
    }
  output: |
    # litres
    rate: 2.0 # measured
