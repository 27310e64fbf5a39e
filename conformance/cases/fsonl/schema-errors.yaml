- name: bare
  run: [parse, --schema]
  input: |
    @schema
  error: syntax_error:1

- name: no-space
  run: [parse, --schema]
  input: |
    @schemaa()
  error: syntax_error:1

- name: no-name
  run: [parse, --schema]
  input: |
    @schema (x: any)
  error: syntax_error:1

- name: space-before-paren
  run: [parse, --schema]
  input: |
    @schema a (x: any)
  error: syntax_error:1

- name: untyped
  run: [parse, --schema]
  input: |
    @schema a(x)
  error: syntax_error:1

- name: unknown-type
  run: [parse, --schema]
  input: |
    @schema a(x: int)
  error: syntax_error:1

- name: boolean
  run: [parse, --schema]
  input: |
    @schema a(x: boolean)
  error: syntax_error:1

- name: literal-type
  run: [parse, --schema]
  input: |
    @schema a(x: "s")
  error: syntax_error:1

- name: optional-positional
  run: [parse, --schema]
  input: |
    @schema a(x?: string)
  error: syntax_error:1

- name: positional-default
  run: [parse, --schema]
  input: |
    @schema a(x: string = "d")
  error: syntax_error:1

- name: positional-after-named
  run: [parse, --schema]
  input: |
    @schema a(--k: any, x: any)
  error: syntax_error:1

- name: variadic-scalar
  run: [parse, --schema]
  input: |
    @schema a(*x: string)
  error: syntax_error:1

- name: variadic-union
  run: [parse, --schema]
  input: |
    @schema a(*x: string[] | null)
  error: syntax_error:1

- name: variadic-any
  run: [parse, --schema]
  input: |
    @schema a(*x: any)
  error: syntax_error:1

- name: after-variadic
  run: [parse, --schema]
  input: |
    @schema a(*x: any[], y: any)
  error: syntax_error:1

- name: two-variadics
  run: [parse, --schema]
  input: |
    @schema a(*x: any[], *y: any[])
  error: syntax_error:1

- name: optional-variadic
  run: [parse, --schema]
  input: |
    @schema a(*x?: any[])
  error: syntax_error:1

- name: duplicate-parameter
  run: [parse, --schema]
  input: |
    @schema a(x: any, --x: any)
  error: syntax_error:1

- name: duplicate-field
  run: [parse, --schema]
  input: |
    @schema a(x: {k: any, k: any})
  error: syntax_error:1

- name: reserved
  run: [parse, --schema]
  input: |
    @schema a(type: string)
  error: syntax_error:1

- name: reserved-named
  run: [parse, --schema]
  input: |
    @schema a(--type: string)
  error: syntax_error:1

- name: default-type
  run: [parse, --schema]
  input: |
    @schema a(--k: number = "1")
  error: syntax_error:1

- name: default-element
  run: [parse, --schema]
  input: |
    @schema a(--k: number[] = [1, "2"])
  error: syntax_error:1

- name: default-missing-field
  run: [parse, --schema]
  input: |
    @schema a(--k: {p: any} = {})
  error: syntax_error:1

- name: trailing-comma
  run: [parse, --schema]
  input: |
    @schema a(x: any,)
  error: syntax_error:1

- name: field-trailing-comma
  run: [parse, --schema]
  input: |
    @schema a(x: {k: any,})
  error: syntax_error:1

- name: space-before-brackets
  run: [parse, --schema]
  input: |
    @schema a(x: string [])
  error: syntax_error:1

- name: space-before-question
  run: [parse, --schema]
  input: |
    @schema a(--k ?: any)
  error: syntax_error:1

- name: space-after-dashes
  run: [parse, --schema]
  input: |
    @schema a(-- k: any)
  error: syntax_error:1

- name: single-dash
  run: [parse, --schema]
  input: |
    @schema a(-k: any)
  error: syntax_error:1

- name: hyphen-name
  run: [parse, --schema]
  input: |
    @schema a(--dry-run: bool)
  error: syntax_error:1

- name: quoted-field
  run: [parse, --schema]
  input: |
    @schema a(x: {"k": any})
  error: syntax_error:1

- name: dangling-bar
  run: [parse, --schema]
  input: |
    @schema a(x: string |)
  error: syntax_error:1

- name: trailing-text
  run: [parse, --schema]
  input: |
    @schema a(x: any) {k: any}
  error: syntax_error:1

- name: unclosed
  run: [parse, --schema]
  input: |
    @schema a(x: any
  error: syntax_error:1

- name: declared-twice
  run: [parse, --schema]
  input: |
    @schema a()
    @schema a()
  error: schema_error:2

- name: declared-late
  run: [parse, --schema]
  input: |
    a()
    @schema a()
  error: schema_error:2
