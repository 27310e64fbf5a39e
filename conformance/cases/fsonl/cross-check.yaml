- name: union-order
  run: [parse, --define, "a(x: number | string)"]
  input: |
    // c
    @schema a(x: string | number)
  json: ""

- name: field-order
  run: [parse, --define, "a(x: {q?: any, p: any})"]
  input: |
    // c
    @schema a(x: {p: any, q?: any})
  json: ""

- name: default-key-order
  run: [parse, --define, 'a(--x: any = {"q": 2, "p": 1})']
  input: |
    // c
    @schema a(--x: any = {"p": 1, "q": 2})
  json: ""

- name: question-mark
  run: [parse, --define, "a(--x: bool = true)"]
  input: |
    // c
    @schema a(--x?: bool = true)
  json: ""

- name: default-spelling
  run: [parse, --define, "a(--x: number = 1)"]
  input: |
    // c
    @schema a(--x: number = 1.0)
  json: ""

- name: bad-count
  run: [parse, --define, "a(x: any, y: any)"]
  input: |
    // c
    @schema a(x: any)
  error: schema_error:2

- name: bad-name
  run: [parse, --define, "a(y: any)"]
  input: |
    // c
    @schema a(x: any)
  error: schema_error:2

- name: bad-kind
  run: [parse, --define, "a(--x: any)"]
  input: |
    // c
    @schema a(x: any)
  error: schema_error:2

- name: bad-type
  run: [parse, --define, "a(x: any)"]
  input: |
    // c
    @schema a(x: string)
  error: schema_error:2

- name: bad-optional
  run: [parse, --define, "a(--x: any)"]
  input: |
    // c
    @schema a(--x?: any)
  error: schema_error:2

- name: bad-variadic
  run: [parse, --define, "a(x: any[])"]
  input: |
    // c
    @schema a(*x: any[])
  error: schema_error:2

- name: bad-default-presence
  run: [parse, --define, "a(--x?: any)"]
  input: |
    // c
    @schema a(--x?: any = 1)
  error: schema_error:2

- name: bad-default-value
  run: [parse, --define, "a(--x: any = 2)"]
  input: |
    // c
    @schema a(--x: any = 1)
  error: schema_error:2

- name: bad-named-order
  run: [parse, --define, "a(--y: any, --x: any)"]
  input: |
    // c
    @schema a(--x: any, --y: any)
  error: schema_error:2
