# Appending to a log through the library's writer: `input` is the file before, `output` after.

- name: new-directives-only
  append: { schema: "a(x: number)\nb()", entries: [{ type: a, x: 2 }, { type: b }] }
  input: |
    @schema a(x: number)
    a(1)
  output: |
    @schema a(x: number)
    a(1)
    @schema b()
    a(2)
    b()

- name: disagreeing-schema
  append: { schema: "a(x: string)", entries: [{ type: a, x: s }] }
  input: |
    // a log
    @schema a(x: number)
  unchanged: true
  error: schema_error:2

- name: torn-last-line
  append: { schema: "a(x: number)", entries: [{ type: a, x: 2 }] }
  input: |-
    @schema a(x: number)
    a(1
  output: |
    @schema a(x: number)
    a(1
    a(2)
