- name: yaml-to-toml
  run: [convert, -f, yaml, -t, toml]
  input: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  toml: '{"rate":2.0,"valve":{"size":4}}'
  matches:
    [
      ^\#\ Pump\ settings\n\n\#\ litres\ a\ second\nrate\ =\ 2\.0\ \#\ measured$,
      ^\#\ never\ above\ 9\nsize\ =\ 4$,
      ^\#\ end$,
    ]
  losses: []

- name: yaml-through-fsonl
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, yaml]
  input: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  output: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  losses: []

- name: in-fsonl
  run: [convert, -f, yaml, -t, fsonl]
  input: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  contains: [// litres a second, "\nrate(2.0)", // never above 9, "\nvalve(size=4)"]
  losses: []

- name: toml-to-yaml
  run: [convert, -f, toml, -t, yaml]
  input: |
    # who
    [owner] # just one
    likes = [
      # first
      "tea", # green
      "rye",
    ]
  yaml: '{"owner":{"likes":["tea","rye"]}}'
  matches: ['^\#\ who\nowner:\ \#\ just\ one$', '^ +# first\n +- tea # green$']
  losses: []

- name: jsonc-to-yaml
  run: [convert, -f, json, -t, yaml]
  input: |
    {
      /* one
      two */
      "a": 1, // after
      "u": "//x"
    }
  yaml: '{"a":1,"u":"//x"}'
  matches: ['^# ?one\n# *two *\na: 1 # after$']
  losses: []

- name: yaml-to-jsonc
  run: [convert, -f, yaml, -t, jsonc]
  input: |
    # above
    a: 1 # after
    b: 2
  matches: ['// above\n(\{\n)? *"a": 1, // after$']
  losses: []

- name: json-has-none
  run: [convert, -f, yaml, -t, json, --indent, "0"]
  input: |
    a: 1 # after
  output: |
    {"a":1}
  losses: [comments-dropped]

- name: left-out-on-request
  run: [convert, -f, yaml, -t, toml, --no-comments, --strict]
  input: |
    a: 1 # after
  output: |
    a = 1

- name: on-an-omitted-null
  run: [convert, -f, yaml, -t, toml]
  input: |
    # unset for now
    a: null
    b: 1
  matches: [^\#\ unset\ for\ now\n\nb\ =\ 1$]
  losses: [null-omitted]

- name: once-despite-alias
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: |
    a: &x
      k: 1 # only here
    b: *x
  output: |
    a:
      k: 1 # only here
    b:
      k: 1
  losses: []

- name: stay-comments
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, yaml]
  input: |
    a: 1
    # @fsonl {"v":9}
    b: 2 # @fsonl {"numbers":[""]}
  output: |
    a: 1
    # @fsonl {"v":9}
    b: 2 # @fsonl {"numbers":[""]}
  losses: []

- name: fsonl-list
  run: [convert, -f, fsonl, -t, yaml]
  input: |
    @schema rm(path: string)
    rm("a")
    // by mistake
    rm("b")
  matches: ['^\#\ by\ mistake\n\-\ type:\ rm\n\ \ path:\ b$']
  losses: []

- name: yaml-to-yaml
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: |
    Id: !Ref VPC
    Zone: !Select
      - 0
      - !GetAZs ""
    Name: !Sub "${Env}-data" # per stack
  matches:
    [
      '^Id:\ !Ref\ VPC$',
      '^Zone:\ !Select$',
      '- !GetAZs (\"\"|'''')$',
      '^Name: !Sub .*\$\{Env\}-data.* # per stack$',
    ]
  losses: []

- name: through-fsonl
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, yaml]
  input: |
    Id: !Ref VPC
    Zone: !Select
      - 0
      - !GetAZs ""
    Name: !Sub "${Env}-data" # per stack
  matches: ['^Id:\ !Ref\ VPC$', '^Zone:\ !Select$', '- !GetAZs (\"\"|'''')$']
  losses: []

- name: json-has-none
  pipe:
    - [convert, -f, yaml, -t, fsonl]
    - [convert, -f, fsonl, -t, ndjson]
  input: |
    Id: !Ref VPC
  output: |
    {"Id":"VPC"}
  losses: [tag-dropped]

- name: lines
  run: [convert, -f, toml, -t, fsonl, --flat]
  input: |
    [package]
    # Shown in the registry
    name = "demo"
    [[bin]]
    required-features = []
  matches:
    [
      '^//\ Shown\ in\ the\ registry\nset\("package",\ "name",\ value="demo"\)$',
      '^set\("bin",\ 0,\ "required\-features",\ value=\[\]\)$',
    ]
  losses: []

- name: exact
  pipe:
    - [convert, -f, json, -t, fsonl, --flat]
    - [convert, -f, fsonl, -t, ndjson]
  input: '{"0":{"a":[[],{},[1,{"b":2.0}]]},"":null,"n":9007199254740993}'
  output: |
    {"0":{"a":[[],{},[1,{"b":2.0}]]},"":null,"n":9007199254740993}
  losses: []

- name: comments
  pipe:
    - [convert, -f, yaml, -t, fsonl, --flat]
    - [convert, -f, fsonl, -t, yaml]
  input: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  output: |
    # Pump settings

    # litres a second
    rate: 2.0 # measured
    valve:
      # never above 9
      size: 4
    # end
  losses: []

- name: flat/edited
  run: [convert, -t, ndjson]
  input: |
    // @fsonl {"v":2,"shape":"document","layout":"flat"}
    @schema set(*path: (string | number)[], --value: any)
    set("b", 10, value="last")
    set("a", value={"x": 1})
    set("b", 2, "k", value=true)
    set("a", "y", value=[2.0])
    set("a", "x", value=3)
  output: |
    {"b":[{"k":true},"last"],"a":{"x":3,"y":[2.0]}}
  losses: [duplicate-key]

- name: flat/through-a-scalar
  run: [convert, -t, ndjson]
  input: |
    // @fsonl {"v":2,"shape":"document","layout":"flat"}
    @schema set(*path: (string | number)[], --value: any)
    set("a", value=1)
    set("a", "b", value=2)
  fails: ["bind_error", ":4:10", "`.a`, a scalar", "correct the path"]

- name: flat/list
  pipe:
    - [convert, -f, ndjson, --flat]
    - [convert, --non-finite, keep]
  input: |
    {"a":[1,NaN],"\u0062":{}}
    [[]]
    "s"
  unchanged: true

- name: flat/joined
  run: [convert, -t, ndjson]
  input: |
    // @fsonl {"v":2,"layout":"flat"}
    @schema set(*path: (string | number)[], --value: any)
    set(0, value=1)
    // @fsonl {"v":2,"layout":"flat"}
  fails: [":4:1", "cannot share a file"]

- name: comments/pointer-to-a-removed-member
  run: [convert, -f, fsonl, -t, yaml]
  input: |
    @schema a(n: number)
    // about x // @fsonl {"above":"/x"}
    a(1)
  output: |
    # about x
    - type: a
      "n": 1

- name: comments/a-list-needs-no-header-for-tags
  run: [convert, -f, yaml]
  input: |
    - {type: a, k: 1}
    - {type: a, k: !Ref x}
  output: |
    @schema a(k: string | number)
    a(1)
    a("x") // @fsonl {"tags":{"/k":"!Ref"}}

- name: comments/plain-ones-need-no-notes
  run: [convert, -f, yaml]
  input: |
    # first
    - {type: a, k: 1}
    # the end
  output: |
    @schema a(k: number)
    // first
    a(1)
    // the end

- name: comments/indented-at-the-end-of-a-block
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: |
    a:
      b: |
        two
        lines
      # c: 2

    # about d
    d: [] # none
  unchanged: true

- name: comments/commented-out-settings-stay-in-their-table
  run: [convert, -f, toml, -t, toml, --reformat]
  input: |
    [a]
    b = 1
    # c = 2

    # about d
    [d]
  unchanged: true

- name: tags/at-every-alias
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: |
    %TAG !e! tag:example.com,2031:
    ---
    a: &x !e!thing {k: !!binary aGk=}
    b: *x
  output: |
    a: !<tag:example.com,2031:thing>
      k: !!binary aGk=
    b: !<tag:example.com,2031:thing>
      k: !!binary aGk=

- name: first-line-mark-stays-first
  run: [convert, -f, yaml, -t, yaml, --sort-keys]
  input: "#cloud-config\nusers: 1\nbootcmd: 2\n"
  output: "#cloud-config\nbootcmd: 2\nusers: 1\n"

- name: commented-out-children-stay-inside
  run: [convert, -f, yaml, -t, yaml, --reformat]
  input: "resources: {}\n  # limits:\n  #   cpu: 1\n# next\nz: 1\n"
  unchanged: true

- name: comment-after-closer-stays-with-its-container
  run: [convert, -f, json, -t, yaml]
  input: "{\"k\": [80, // http\n443], // all\n\"z\": 1}"
  output: "k:\n  - 80 # http\n  - 443\n  # all\nz: 1\n"

- name: no-blank-line-first
  run: [convert, -f, yaml, -t, yaml, --sort-keys, --reformat]
  input: "b: 1\n\n# a\na: 2\n"
  output: "# a\na: 2\n\nb: 1\n"

- name: check-puts-a-flat-file-together
  run: [check]
  input: "// @fsonl {\"v\":2,\"shape\":\"document\",\"layout\":\"flat\"}\n@schema set(*path: (string | number)[], --value: any)\nset(\"a\", value=1)\nset(\"a\", \"b\", value=2)\n"
  fails: ["a scalar", ":4"]

- name: check-warns-of-a-path-set-twice
  run: [check]
  input: "// @fsonl {\"v\":2,\"shape\":\"document\",\"layout\":\"flat\"}\n@schema set(*path: (string | number)[], --value: any)\nset(\"a\", value=1)\nset(\"a\", value=2)\n"
  losses: ["duplicate-key"]
