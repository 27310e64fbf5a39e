- name: bare-cr
  run: [parse, --raw]
  input: "a(1)\nb(1)\rc(2)\n"
  error: syntax_error:2

- name: cr-at-end
  run: [parse, --raw]
  input: "a(1)\r"
  error: syntax_error:1

- name: cr-in-comment
  run: [parse, --raw]
  input: "// a\rb\n"
  error: syntax_error:1

- name: bom-on-line-2
  run: [parse, --raw]
  input: "a(1)\n\ufeffb(1)\n"
  error: syntax_error:2

- name: space-before-paren
  run: [parse, --raw]
  input: |
    put (1)
  error: syntax_error:1

- name: no-parens
  run: [parse, --raw]
  input: |
    put
  error: syntax_error:1

- name: no-type
  run: [parse, --raw]
  input: |
    (1)
  error: syntax_error:1

- name: digit-first
  run: [parse, --raw]
  input: |
    1put()
  error: syntax_error:1

- name: hyphen-in-type
  run: [parse, --raw]
  input: |
    a-b()
  error: syntax_error:1

- name: dot-in-type
  run: [parse, --raw]
  input: |
    a.b()
  error: syntax_error:1

- name: non-ascii-type
  run: [parse, --raw]
  input: |
    é()
  error: syntax_error:1

- name: non-ascii-key
  run: [parse, --raw]
  input: |
    a(é=1)
  error: syntax_error:1

- name: quoted-key
  run: [parse, --raw]
  input: |
    a("k"=1)
  error: syntax_error:1

- name: unclosed
  run: [parse, --raw]
  input: |
    a(1)
    b(1
  error: syntax_error:2

- name: two-lines
  run: [parse, --raw]
  input: |
    a(1,
    2)
  error: syntax_error:1

- name: trailing-comma
  run: [parse, --raw]
  input: |
    a(1,)
  error: syntax_error:1

- name: leading-comma
  run: [parse, --raw]
  input: |
    a(,1)
  error: syntax_error:1

- name: double-comma
  run: [parse, --raw]
  input: |
    a(1,,2)
  error: syntax_error:1

- name: missing-comma
  run: [parse, --raw]
  input: |
    a(1 2)
  error: syntax_error:1

- name: positional-after-named
  run: [parse, --raw]
  input: |
    a(k=1, 2)
  error: syntax_error:1

- name: keyword-after-named
  run: [parse, --raw]
  input: |
    a(k=1, true)
  error: syntax_error:1

- name: duplicate-named
  run: [parse, --raw]
  input: |
    a(k=1, k=2)
  error: syntax_error:1

- name: reserved-type
  run: [parse, --raw]
  input: |
    a(type="t")
  error: syntax_error:1

- name: empty-value
  run: [parse, --raw]
  input: |
    a(k=)
  error: syntax_error:1

- name: colon
  run: [parse, --raw]
  input: |
    a(k: 1)
  error: syntax_error:1

- name: bare-word
  run: [parse, --raw]
  input: |
    a(hello)
  error: syntax_error:1

- name: single-quotes
  run: [parse, --raw]
  input: |
    a('s')
  error: syntax_error:1

- name: capital-true
  run: [parse, --raw]
  input: |
    a(True)
  error: syntax_error:1

- name: nan
  run: [parse, --raw]
  input: |
    a(NaN)
  error: syntax_error:1

- name: infinity
  run: [parse, --raw]
  input: |
    a(-Infinity)
  error: syntax_error:1

- name: overflow
  run: [parse, --raw]
  input: |
    a(1e999)
  error: syntax_error:1

- name: leading-zero
  run: [parse, --raw]
  input: |
    a(01)
  error: syntax_error:1

- name: plus
  run: [parse, --raw]
  input: |
    a(+1)
  error: syntax_error:1

- name: bare-fraction
  run: [parse, --raw]
  input: |
    a(.5)
  error: syntax_error:1

- name: trailing-dot
  run: [parse, --raw]
  input: |
    a(1.)
  error: syntax_error:1

- name: hex
  run: [parse, --raw]
  input: |
    a(0x1)
  error: syntax_error:1

- name: unclosed-string
  run: [parse, --raw]
  input: |
    a("s)
  error: syntax_error:1

- name: escape
  run: [parse, --raw]
  input: |
    a("\x41")
  error: syntax_error:1

- name: short-unicode
  run: [parse, --raw]
  input: |
    a("\u12")
  error: syntax_error:1

- name: tab-in-string
  run: [parse, --raw]
  input: "a(\"x\ty\")\n"
  error: syntax_error:1

- name: array-comma
  run: [parse, --raw]
  input: |
    a([1,])
  error: syntax_error:1

- name: unquoted-object-key
  run: [parse, --raw]
  input: |
    a({k: 1})
  error: syntax_error:1

- name: mismatched
  run: [parse, --raw]
  input: |
    a([1})
  error: syntax_error:1

- name: nested-call
  run: [parse, --raw]
  input: |
    a(b(1))
  error: syntax_error:1

- name: comment-inside
  run: [parse, --raw]
  input: |
    a(1, // c
  error: syntax_error:1

- name: hash-comment
  run: [parse, --raw]
  input: |
    # c
  error: syntax_error:1

- name: block-comment
  run: [parse, --raw]
  input: |
    /* c */
  error: syntax_error:1

- name: single-slash
  run: [parse, --raw]
  input: |
    a(1) / c
  error: syntax_error:1

- name: two-entries
  run: [parse, --raw]
  input: |
    a(1) b(2)
  error: syntax_error:1

- name: semicolon
  run: [parse, --raw]
  input: |
    a(1);
  error: syntax_error:1

- name: extra-paren
  run: [parse, --raw]
  input: |
    a(1))
  error: syntax_error:1

- name: unknown-directive
  run: [parse, --raw]
  input: |
    @include "f"
  error: syntax_error:1

- name: nbsp
  run: [parse, --raw]
  input: "a(1,\u00a02)\n"
  error: syntax_error:1

- name: json-line
  run: [parse, --raw]
  input: |
    {"type": "a"}
  error: syntax_error:1

- name: line-count
  run: [parse, --raw]
  input: "\n// c\n\na(1)\n\nb(\n"
  error: syntax_error:6
