- name: big-integer
  run: [convert, -f, yaml, -t, ndjson]
  input: |
    ticket: 7205759403792793651
  output: |
    {"ticket":7205759403792793651}

- name: whole-float
  run: [convert, -f, json, -t, toml]
  input: |-
    {"gain":6.0,"steps":6}
  toml: |-
    {"gain":6.0,"steps":6}
  losses: []

- name: exponent-to-yaml
  run: [convert, -f, json, -t, yaml]
  input: |-
    {"a":1e3,"b":2.0,"c":-5E-2}
  yaml: |-
    {"a":1000.0,"b":2.0,"c":-0.05}

- name: beyond-64-bits
  run: [convert, -f, json, -t, toml]
  input: |-
    {"a":9223372036854775807,"b":9223372036854775808}
  toml: |-
    {"a":9223372036854775807,"b":"9223372036854775808"}
  losses: [number-as-string]

- name: toml-spellings
  run: [convert, -f, toml, -t, ndjson]
  input: |
    a = 0xff
    b = 1_000
    c = +1.50
    d = 3.141592653589793238462
  output: |
    {"a":255,"b":1000,"c":1.50,"d":3.141592653589793238462}

- name: non-finite
  run: [convert, -f, toml, -t, ndjson]
  input: |
    a = nan
    b = -inf
  output: |
    {"a":"NaN","b":"-Infinity"}
  losses: [non-finite]

- name: numeric-keys-from-toml
  run: [convert, -f, toml, -t, ndjson]
  input: |
    zone = 1
    30 = 2
    4 = 3
  output: |
    {"zone":1,"30":2,"4":3}
