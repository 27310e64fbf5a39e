- name: no-parameters
  run: [parse, --schema]
  input: |
    @schema a()
  json: |
    {"@schema": "a", "params": []}

- name: primitives
  run: [parse, --schema]
  input: |
    @schema a(s: string, n: number, b: bool, z: null, v: any)
  json: |
    {"@schema": "a", "params": [{"name": "s", "kind": "positional", "type": "string", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "n", "kind": "positional", "type": "number", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "b", "kind": "positional", "type": "bool", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "z", "kind": "positional", "type": "null", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "v", "kind": "positional", "type": "any", "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: named
  run: [parse, --schema]
  input: |
    @schema a(--r: string, --o?: number)
  json: |
    {"@schema": "a", "params": [{"name": "r", "kind": "named", "type": "string", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "o", "kind": "named", "type": "number", "optional": true, "variadic": false, "has_default": false, "default": null}]}

- name: default-implies-optional
  run: [parse, --schema]
  input: |
    @schema a(--d: string = "x")
  json: |
    {"@schema": "a", "params": [{"name": "d", "kind": "named", "type": "string", "optional": true, "variadic": false, "has_default": true, "default": "x"}]}

- name: optional-with-default
  run: [parse, --schema]
  input: |
    @schema a(--d?: bool = false)
  json: |
    {"@schema": "a", "params": [{"name": "d", "kind": "named", "type": "bool", "optional": true, "variadic": false, "has_default": true, "default": false}]}

- name: null-default
  run: [parse, --schema]
  input: |
    @schema a(--d: string | null = null)
  json: |
    {"@schema": "a", "params": [{"name": "d", "kind": "named", "type": {"union": ["string", "null"]}, "optional": true, "variadic": false, "has_default": true, "default": null}]}

- name: compound-default
  run: [parse, --schema]
  input: |
    @schema a(--l: number[] = [1, 2], --m: { k: string } = {"k": "v"})
  json: |
    {"@schema": "a", "params": [{"name": "l", "kind": "named", "type": {"array": "number"}, "optional": true, "variadic": false, "has_default": true, "default": [1, 2]}, {"name": "m", "kind": "named", "type": {"object": [{"name": "k", "type": "string", "optional": false}]}, "optional": true, "variadic": false, "has_default": true, "default": {"k": "v"}}]}

- name: variadic
  run: [parse, --schema]
  input: |
    @schema a(x: string, *rest: number[], --k?: bool)
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": "string", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "rest", "kind": "positional", "type": {"array": "number"}, "optional": false, "variadic": true, "has_default": false, "default": null}, {"name": "k", "kind": "named", "type": "bool", "optional": true, "variadic": false, "has_default": false, "default": null}]}

- name: arrays
  run: [parse, --schema]
  input: |
    @schema a(x: string[], y: number[][])
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"array": "string"}, "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "y", "kind": "positional", "type": {"array": {"array": "number"}}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: union
  run: [parse, --schema]
  input: |
    @schema a(x: string|number | null)
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"union": ["string", "number", "null"]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: array-binds-tighter
  run: [parse, --schema]
  input: |
    @schema a(x: string | number[])
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"union": ["string", {"array": "number"}]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: union-array
  run: [parse, --schema]
  input: |
    @schema a(x: ( string | number )[])
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"array": {"union": ["string", "number"]}}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: nested-union
  run: [parse, --schema]
  input: |
    @schema a(x: (string | number) | null)
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"union": [{"union": ["string", "number"]}, "null"]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: redundant-parens
  run: [parse, --schema]
  input: |
    @schema a(x: ((string)))
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": "string", "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: object
  run: [parse, --schema]
  input: |
    @schema a(x: { cmd: string, id?: number })
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"object": [{"name": "cmd", "type": "string", "optional": false}, {"name": "id", "type": "number", "optional": true}]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: empty-object
  run: [parse, --schema]
  input: |
    @schema a(x: {})
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"object": []}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: nested-object
  run: [parse, --schema]
  input: |
    @schema a(x: {p:{q?:bool[]}[]})
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"object": [{"name": "p", "type": {"array": {"object": [{"name": "q", "type": {"array": "bool"}, "optional": true}]}}, "optional": false}]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: type-field-in-object
  run: [parse, --schema]
  input: |
    @schema a(x: { type: string })
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": {"object": [{"name": "type", "type": "string", "optional": false}]}, "optional": false, "variadic": false, "has_default": false, "default": null}]}

- name: loose-spacing
  run: [parse, --schema]
  input: "  @schema\ta( x : string ,\t--k? : bool=true ) // c\n"
  json: |
    {"@schema": "a", "params": [{"name": "x", "kind": "positional", "type": "string", "optional": false, "variadic": false, "has_default": false, "default": null}, {"name": "k", "kind": "named", "type": "bool", "optional": true, "variadic": false, "has_default": true, "default": true}]}

- name: two
  run: [parse, --schema]
  input: |
    @schema b()
    b()
    @schema a()
  json: |
    {"@schema": "b", "params": []}
    {"@schema": "a", "params": []}
