- name: no-schema
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b")
    cp("a")
  error: bind_error:3

- name: prototype-type
  run: [parse]
  input: |
    toString()
  error: bind_error:1

- name: too-few
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a")
  error: bind_error:2

- name: too-many
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", "c")
  error: bind_error:2

- name: positional-by-name
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", dst="b")
  error: bind_error:2

- name: named-by-position
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", true)
  error: bind_error:2

- name: undeclared
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", x=1)
  error: bind_error:2

- name: required-named
  run: [parse]
  input: |
    @schema a(--k: any)
    a()
  error: bind_error:2

- name: inherited-name
  run: [parse]
  input: |
    @schema a(--valueOf: any)
    a()
  error: bind_error:2

- name: string
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv(1, "b")
  error: bind_error:2

- name: bool-as-number
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", mode=true)
  error: bind_error:2

- name: number-as-bool
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", force=1)
  error: bind_error:2

- name: null-for-optional
  run: [parse]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", mode=null)
  error: bind_error:2

- name: element
  run: [parse]
  input: |
    @schema a(v: number[])
    a([1, "2"])
  error: bind_error:2

- name: variadic-element
  run: [parse]
  input: |
    @schema a(*v: number[])
    a(1, "2")
  error: bind_error:2

- name: variadic-given-array
  run: [parse]
  input: |
    @schema a(*v: number[])
    a([1])
  error: bind_error:2

- name: missing-field
  run: [parse]
  input: |
    @schema a(v: {c: any})
    a({})
  error: bind_error:2

- name: undeclared-field
  run: [parse]
  input: |
    @schema a(v: {c: any})
    a({"c": 1, "d": 2})
  error: bind_error:2

- name: array-as-object
  run: [parse]
  input: |
    @schema a(v: {})
    a([])
  error: bind_error:2

- name: null-as-object
  run: [parse]
  input: |
    @schema a(v: {})
    a(null)
  error: bind_error:2

- name: union
  run: [parse]
  input: |
    @schema a(v: string | null)
    a(1)
  error: bind_error:2

- name: extra-nested-field-stays-strict
  run: [parse, --extra-fields, strip]
  input: |
    @schema a(v: {c: any})
    a({"c": 1, "d": 2})
  error: bind_error:2

- name: extra-positional-stays-strict
  run: [parse, --extra-fields, strip]
  input: |
    @schema mv(src: string, dst: string, --force: bool = false, --mode?: number)
    mv("a", "b", "c")
  error: bind_error:2

- name: syntax-error-wins
  run: [parse]
  input: |
    @schema a(n: number)
    a("1")
    a(
  error: syntax_error:3
